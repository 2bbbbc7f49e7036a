import { Controller, Get, Post } from '@nestjs/common';
import { csv } from 'wireform/csv';
import { msgpack } from 'wireform/msgpack';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { SerializerFactory } from 'wireform';
import { describeApp } from '../testing/app.js';
import { LEGACY, LEGACY_TYPE, PUBLIC, rootModule, row, User } from '../testing/models.js';

let created: User[];

// prettier-ignore
@Controller()
class Users {
  @Get() @Serialize(User) list() { return [row()]; }
  @Get('legacy') @Serialize(User, { format: 'legacy-api' }) legacy() { return [row()]; }
  @Get('internal') @Serialize(User, { format: 'internal' }) internal() { return row(); }
  @Post() @Serialize(User) create(@Deserialize(User) user: User) { created.push(user); return { ...user, id: 7 }; }
}

const setup = () => ({ imports: [rootModule({ encodings: [csv(), msgpack()] })], controllers: [Users] });

describeApp('Accept', setup, (app) => {
  beforeEach(() => void (created = []));

  for (const [accept, type] of [
    ['', 'application/json'],
    ['*/*', 'application/json'],
    ['text/html,application/xml;q=0.9,*/*;q=0.8', 'application/json'],
    ['text/*', 'text/csv'],
    ['TEXT/CSV; charset=utf-8', 'text/csv'],
    ['*/*, text/csv', 'text/csv'],
    ['text/csv, application/json', 'text/csv'],
    [`application/json;q=0.5, ${LEGACY_TYPE};q=0.6`, LEGACY_TYPE],
    ['application/json;q=0, */*', 'text/csv'],
    ['text/csv;note="a;q=0,b", application/json;q=0.9', 'text/csv'],
  ]) {
    it(`chooses ${type} for '${accept}'`, async () => {
      const answer = await app.get('/', { accept });
      expect([answer.status, answer.type, answer.headers.get('vary')]).toEqual([200, type, 'Accept']);
    });
  }

  it('chooses the format and the encoding', async () => {
    expect((await app.get('/', { accept: LEGACY_TYPE })).body).toEqual([LEGACY]);
    expect((await app.get('/', { accept: 'text/csv' })).text).toMatch(/^id,name,active,badge\r?\n7,Ada,true,\r?\n$/);
  });

  it('sends and takes bytes', async () => {
    const { mediaType } = msgpack();
    const anything = SerializerFactory().mapper(Object);
    const body = anything.encode({ name: 'Ada' }, msgpack());
    const { headers, bytes } = await app.post('/', body, { 'content-type': mediaType, accept: mediaType });
    expect(headers.get('content-type')).toBe(mediaType);
    expect(anything.decode(bytes, msgpack())).toEqual(PUBLIC);
  });

  for (const accept of ['image/png', 'application/vnd.internal+json', '*/*;q=0', 'nonsense']) {
    it(`answers 406 to '${accept}', with what there is`, async () => {
      const { status, type, body } = await app.get('/', { accept });
      expect([status, type]).toEqual([406, 'application/problem+json']);
      expect(body.detail).toContain(LEGACY_TYPE);
    });
  }

  it('answers 406 before a handler changes anything', async () => {
    expect((await app.post('/', { name: 'Ada' }, { accept: 'image/png' })).status).toBe(406);
    expect(created).toEqual([]);
  });

  it('reads in one format and answers in another', async () => {
    const { body } = await app.post('/', { Name: 'Ada', Active: 0 }, { 'content-type': LEGACY_TYPE });
    expect(body).toEqual({ ...PUBLIC, active: false });
  });

  it('chooses only the encoding where the route fixes the format', async () => {
    expect(await app.get('/legacy')).toEqual(jasmine.objectContaining({ type: LEGACY_TYPE, body: [LEGACY] }));
    expect((await app.get('/legacy', { accept: 'application/json' })).body).toEqual([LEGACY]);
    expect((await app.get('/legacy', { accept: 'text/csv' })).text).toMatch(/^Id,Name,Active/);
    expect((await app.get('/internal')).body).toEqual({ ID: 7, NAME: 'Ada', ACTIVE: true });
    expect((await app.get('/internal', { accept: LEGACY_TYPE })).status).toBe(406);
  });
});

describeApp("A format's media type", null, (app) => {
  const start = (formats, encodings = []) =>
    app.start({ imports: [rootModule({ formats, encodings })], controllers: [Users] });

  it('names its encoding by a suffix', async () => {
    await start({ partner: { naming: 'PascalCase', mediaType: 'application/vnd.partner+xml' } }, [xml()]);
    expect((await app.get('/', { accept: 'application/vnd.partner+xml' })).text).toContain('<Name>Ada</Name>');
  });

  it('may be that of JSON itself', async () => {
    await start({ 'legacy-api': { naming: 'PascalCase', mediaType: 'application/json' } });
    expect((await app.get('/')).body).toEqual([LEGACY]);
  });

  it('stops the start where it names no encoding, or two formats share it', async () => {
    await expectAsync(start({ a: { mediaType: 'application/vnd.a+xml' } })).toBeRejectedWithError(/'a'.*no encoding/);
    const shared = { mediaType: LEGACY_TYPE };
    await expectAsync(start({ a: shared, b: shared })).toBeRejectedWithError(/'b' has the same mediaType as 'a'/);
  });
});
