import { defineModel, Field, InvalidArgumentError, Serializable } from 'wireform';

/** A public name, an e-mail address for admins, and a hash that is not declared. */
@Serializable({ name: 'User' })
export class User {
  @Field(String) name = 'Ada';
  @Field(String, { groups: ['admin'] }) email = 'ada@example.com';
  passwordHash = 'secret';
}

export class Employee extends User {
  @Field(Number) salary = 5000;
}

export const ADMIN = { groups: ['admin'] };

/** A user as a database driver returns it. */
export function userRow() {
  return { name: 'Ada', email: 'ada@example.com', passwordHash: 'secret' };
}

/** A new class named `Model` with these fields. */
export function modelOf(fields, options = {}) {
  return defineModel(class Model {}, { fields, ...options });
}

export function instanceOf(Class, properties) {
  return Object.assign(new Class(), properties);
}

/** The message of the `InvalidArgumentError` that an action must throw. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InvalidArgumentError) return error.message;
    throw error;
  }
  throw new Error('Expected an InvalidArgumentError, but nothing was thrown.');
}
