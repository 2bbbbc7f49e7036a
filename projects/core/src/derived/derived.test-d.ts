import { Field, intersectionOf, omitOf, partialOf, pickOf, SerializerFactory } from 'wireform';
import { typeOf } from '../../test/testing/type-assertions.js';

class User {
  @Field(Number) readonly id!: number;
  @Field(String) name = '';
  @Field(String, { optional: true, nullable: true }) email?: string | null;
  @Field(Object) settings: unknown;

  greet(): string {
    return `Hello, ${this.name}`;
  }
}

abstract class Paging {
  @Field(Number) page = 1;
}

const Contact = pickOf(User, ['id', 'email']);
typeOf({ ...new Contact() }).is<{ id: number; email?: string | null }>();
// @ts-expect-error -- a property stays readonly
new Contact().id = 2;
// @ts-expect-error -- the model has no such property
pickOf(User, ['nickname']);
// @ts-expect-error -- a method is no field
pickOf(User, ['greet']);

class Signup extends omitOf(User, ['id', 'settings']) {
  @Field(String) password!: string;
}
typeOf({ ...new Signup() }).is<{ password: string; name: string; email?: string | null }>();
typeOf(SerializerFactory().deserialize({}, Signup)).is<Signup>();
// @ts-expect-error -- a derived class has no methods
new Signup().greet();
// @ts-expect-error -- the model has no such property
omitOf(User, ['nickname']);

const Changes = partialOf(User);
typeOf({ ...new Changes() }).is<{ id?: number; name?: string; email?: string | null; settings?: unknown }>();

class Search extends intersectionOf(partialOf(pickOf(User, ['name'])), Paging) {
  // @ts-expect-error -- a field of its own is still checked
  @Field(String) limit!: number;
}
typeOf({ ...new Search() }).is<{ limit: number; name?: string; page: number }>();
