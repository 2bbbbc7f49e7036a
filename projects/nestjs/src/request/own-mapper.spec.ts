import { Controller, Get, Patch, Post } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { InvalidArgumentError, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, rootModule, User } from '../testing/models.js';

const serializer = SerializerFactory({}, { formats: { loud: { naming: 'SCREAMING_SNAKE_CASE' } } });
const users = serializer.mapper(User, 'loud', { groups: ['detail'] });
const named = { ...users, deserialize: (data) => ({ only: data.NAME }) };

let got;

// prettier-ignore
@Controller()
class Users {
  @Post() @Serialize(users) create(@Deserialize(users) user) { got = user; return ada(); }
  @Post('many') many(@Deserialize([() => users]) list) { [got] = list; }
  @Post('named') named(@Deserialize(named) user) { got = user; }
  @Get() search(@Deserialize(users, { from: 'query' }) user) { got = user; }
  @Patch('partial') partial(@Deserialize(users, { partial: true }) changes) { got = changes; }
  @Patch() patch(@Deserialize(users, { patch: true }) patch) { got = patch(ada()); }
}

const body = { ID: 1, NAME: 'Bo', ACTIVE: false, EMAIL: 'x', about: 'b' };
const text = 'ID=1&NAME=Bo&ACTIVE=false&EMAIL=x&about=b';
const fields = { name: 'Bo', active: false, bio: 'b' };

describeApp("A mapper as a route's type", null, (app) => {
  const start = (controller: unknown = Users) =>
    app.start({ imports: [rootModule({ encodings: [csv(), form()] })], controllers: [controller as never] });

  it('reads a request, in its own format and view, from any source', async () => {
    await start();
    for (const send of [
      () => app.post('/', body, { 'x-groups': 'admin' }),
      () => app.post('/', text, { 'content-type': 'application/x-www-form-urlencoded' }),
      () => app.post('/many', [body]),
      () => app.post('/many', 'ID,NAME,ACTIVE,about\n1,Bo,false,b', { 'content-type': 'text/csv' }),
      () => app.get(`/?${text}`),
    ]) {
      got = undefined;
      await send();
      expect(got).withContext(String(send)).toEqual(Object.assign(new User(), fields));
    }
  });

  it('reads a partial body and a patch as requests', async () => {
    await start();
    await app.send('PATCH', '/partial', { ID: 1, ACTIVE: false });
    expect(got).toEqual({ active: false });
    await app.send('PATCH', '/', body);
    expect(got).toEqual(Object.assign(ada(), fields));
  });

  it('is documented as it reads and writes', async () => {
    await start();
    const { components } = SwaggerModule.createDocument(app.nest, new DocumentBuilder().build());
    const keysOf = (name) => Object.keys(components.schemas[name]['properties']);
    expect(keysOf('UserRequest')).toEqual(['NAME', 'ACTIVE', 'about', 'BADGE', 'PASSWORD']);
    expect(keysOf('UserResponse')).toEqual(['ID', 'NAME', 'ACTIVE', 'about', 'BADGE']);
  });

  it('keeps a method that a copy has replaced', async () => {
    await start();
    await app.post('/named', body);
    expect(got).toEqual({ only: 'Bo' });
  });

  it('stops the start if it says that it reads no request', async () => {
    @Controller()
    class Responses {
      @Post() create(@Deserialize(serializer.mapper(User, null, { request: false })) _user) {}
    }
    await expectAsync(start(Responses)).toBeRejectedWithError(
      InvalidArgumentError,
      /Responses\.create.*request: false/,
    );
  });

  it('gets a warning beside options that it would ignore', async () => {
    @Controller()
    class Admins {
      @Post() create(@Deserialize(users, { groups: ['admin'] }) _user) {}
    }
    await start(Admins);
    expect(app.logged).toEqual([jasmine.stringMatching(/Admins\.create.*keeps its own/)]);
  });
});
