import { Controller, Get, Post } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { csv } from 'wireform/csv';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';
import { PUBLIC, rootModule, row, User } from '../testing/models.js';

/** As a transaction's or a timer's decorator, it copies no metadata. */
const Wrapped: MethodDecorator = (_target, _method, descriptor: PropertyDescriptor) => {
  const handler = descriptor.value;
  descriptor.value = function (...args: unknown[]) {
    return handler.apply(this, args);
  };
};

function usersController() {
  // prettier-ignore
  @Controller()
  class Users {
    @Post() @Serialize([User]) @Wrapped add(@Deserialize([User]) users: User[]) { return users.map((user) => ({ ...row(), ...user, id: 7 })); }
  }
  return Users;
}

function profileController() {
  // prettier-ignore
  class Base {
    @Get('me') @Wrapped @Wrapped @Serialize(User) me() { return row(); }
  }
  @Controller()
  class Profile extends Base {}
  return Profile;
}

let document;

const setup = () => ({
  imports: [rootModule({ encodings: [csv()] })],
  controllers: [usersController(), profileController()],
  prepare: (nest) => void (document = SwaggerModule.createDocument(nest, new DocumentBuilder().build())),
});

describeApp('A handler that another decorator wraps', setup, (app) => {
  it('is filtered, though @Serialize lies below that decorator', async () => {
    expect((await app.get('/me')).body).toEqual(PUBLIC);
  });

  it('reads every media type, and refuses malformed JSON with a problem', async () => {
    expect((await app.post('/', 'name\nAda\n', { 'content-type': 'text/csv' })).body).toEqual([PUBLIC]);
    expect(issuesOf(await app.post('/', '{'))).toEqual(['syntax at ']);
  });

  it('has its request and its response in OpenAPI', () => {
    const schemaIn = ({ content }) => content['application/json'].schema;
    expect(schemaIn(document.paths['/'].post.requestBody).items).toEqual({ $ref: '#/components/schemas/UserRequest' });
    expect(schemaIn(document.paths['/me'].get.responses[200])).toEqual({ $ref: '#/components/schemas/UserResponse' });
  });
});
