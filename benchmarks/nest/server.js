// One list route in four versions that give the same answer. It tells its parent process where it listens.
import 'reflect-metadata';
import { ClassSerializerInterceptor, Controller, Get, Module, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Exclude, Expose, Type } from 'class-transformer';
import { defineModel } from 'wireform';
import { Serialize, SerializerModule } from 'wireform/nestjs';

const [platform, rows] = process.argv.slice(2);

class Address {}
class User {}

defineModel(Address, { fields: { city: String, zip: String } });
defineModel(User, {
  fields: {
    id: Number,
    userName: { type: String, name: 'user_name' },
    email: { type: String, groups: ['admin'] },
    active: Boolean,
    createdAt: Date,
    tags: [String],
    address: Address,
  },
});

Expose({ name: 'user_name' })(User.prototype, 'userName');
Expose({ groups: ['admin'] })(User.prototype, 'email');
Exclude()(User.prototype, 'passwordHash');
Type(() => Address)(User.prototype, 'address');

const users = Array.from({ length: Number(rows) }, (_, id) =>
  Object.assign(new User(), {
    id,
    userName: `user${id}`,
    email: `user${id}@example.com`,
    passwordHash: 'secret',
    active: id % 2 === 0,
    createdAt: new Date(Date.UTC(2024, 0, id)),
    tags: ['reader', 'writer'],
    address: Object.assign(new Address(), { city: 'Turin', zip: String(10100 + id) }),
  }),
);

/** The floor: objects that have the wire's shape already, so that Nest only calls `JSON.stringify`. */
const shaped = users.map(({ id, userName, active, createdAt, tags, address }) => ({
  id,
  user_name: userName,
  active,
  createdAt: createdAt.toISOString(),
  tags,
  address: { ...address },
}));

/** What Nest itself takes for any interceptor, wireform's included. */
const passThrough = { intercept: (_execution, next) => next.handle() };

function controllerOf(path, result, ...decorators) {
  class Users {
    list() {
      return result;
    }
  }
  Get()(Users.prototype, 'list', Object.getOwnPropertyDescriptor(Users.prototype, 'list'));
  return Reflect.decorate([Controller(path), ...decorators], Users);
}

class App {}
Module({
  imports: [SerializerModule.forRoot()],
  controllers: [
    controllerOf('none', shaped),
    controllerOf('interceptor', shaped, UseInterceptors(passThrough)),
    controllerOf('wireform', users, Serialize([User])),
    controllerOf('class-serializer', users, UseInterceptors(ClassSerializerInterceptor)),
  ],
})(App);

const adapter = platform === 'fastify' ? [new FastifyAdapter()] : [];
const app = await NestFactory.create(App, ...adapter, { logger: ['error'] });
await app.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit());
process.send(await app.getUrl());
