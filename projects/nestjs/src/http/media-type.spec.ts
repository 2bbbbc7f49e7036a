import { Controller, Get, Header, Patch, Post } from '@nestjs/common';
import { Field } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

class Note {
  @Field(String) fullText!: string;
}

const V1 = 'application/json; version=1';
const PROFILE = 'application/ld+json; profile="https://example.com/a;b"';

// prettier-ignore
@Controller()
class Notes {
  @Get() @Serialize(Note) get() { return { fullText: 'a' }; }
  @Get('fixed') @Header('Content-Type', V1) @Serialize(Note) fixed() { return { fullText: 'a' }; }
  @Post() post(@Deserialize(Note) note: Note) { return note; }
  @Patch() patch(@Deserialize(Note, { patch: true }) patch) { return patch(new Note()); }
}

const formats = {
  one: { naming: 'PascalCase', mediaType: V1 },
  two: { naming: 'snake_case', mediaType: 'application/json;Version="2";charset=utf-8' },
  linked: { naming: 'SCREAMING_SNAKE_CASE', mediaType: PROFILE },
  a: { mediaType: 'application/vnd.note+json; v=a' },
  b: { mediaType: 'application/vnd.note+json; v=b' },
} as const;
const setup = () => ({ imports: [rootModule({ formats, encodings: [xml()] })], controllers: [Notes] });

describeApp("A media type's parameters", setup, (app) => {
  it('choose the response, and label it', async () => {
    for (const [accept, key, label] of [
      ['*/*', 'fullText', 'application/json'],
      ['application/json', 'fullText', 'application/json'],
      ['application/json; odata=verbose; charset=utf-8', 'fullText', 'application/json'],
      ['application/json;VERSION="1"', 'FullText', V1],
      ['application/json, application/json; version=2', 'full_text', 'application/json; version=2'],
      ['application/json; version=1; q=0.5, application/json', 'fullText', 'application/json'],
      ['application/json; q=0, application/json; version=1; q=0.1', 'FullText', V1],
      ['application/json; version=3, application/json; version=1; q=0.1', 'FullText', V1],
      [PROFILE, 'FULL_TEXT', PROFILE],
      ['application/ld+json', 'FULL_TEXT', PROFILE],
    ]) {
      const { body, headers } = await app.get('/', { accept });
      expect([body, headers.get('content-type')?.replace('; charset=utf-8', '').replace('"1"', '1')])
        .withContext(accept)
        .toEqual([{ [key]: 'a' }, label]);
    }
  });

  it('choose how a body is read', async () => {
    for (const [type, key] of [
      ['application/json; charset=utf-8', 'fullText'],
      ['application/json; charset=utf-8; version=1', 'FullText'],
      ['application/json;version=2', 'full_text'],
      ['application/ld+json', 'FULL_TEXT'],
    ]) {
      const { body } = await app.post('/', { [key]: 'a' }, { 'content-type': type });
      expect(body).withContext(type).toEqual({ fullText: 'a' });
    }
  });

  it('count in a merge patch', async () => {
    const headers = { 'content-type': 'application/merge-patch+json; version=1' };
    expect((await app.send('PATCH', '/', { FullText: 'a' }, headers)).body).toEqual({ fullText: 'a' });
  });

  it('count where a route sets its own type', async () => {
    expect((await app.get('/fixed')).body).toEqual({ FullText: 'a' });
  });

  it('are refused with a value that is not offered, or missing where they decide', async () => {
    expect((await app.get('/', { accept: 'application/json; version=3' })).status).toBe(406);
    for (const type of ['application/json; version=3', 'application/vnd.note+json']) {
      expect((await app.post('/', { fullText: 'a' }, { 'content-type': type })).status).toBe(415);
    }
  });
});

describeApp('XML', setup, (app) => {
  it('is sent as text/xml to a client that takes nothing else', async () => {
    const { type, text } = await app.get('/', { accept: 'text/xml' });
    expect([type, text]).toEqual(['text/xml', jasmine.stringContaining('<fullText>a</fullText>')]);
  });

  it("is what a browser's address bar prefers, unless the route sets its own type", async () => {
    const accept = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';
    expect((await app.get('/', { accept })).type).toBe('application/xml');
    expect((await app.get('/fixed', { accept })).type).toBe('application/json');
  });
});
