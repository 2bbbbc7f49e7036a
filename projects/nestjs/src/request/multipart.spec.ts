import multipart from '@fastify/multipart';
import { Controller, Post, Req, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { createRequire } from 'node:module';
import { Field, integer } from 'wireform';
import { Deserialize } from 'wireform/nestjs';
import { issuesOf, TestApp } from '../testing/app.js';
import { rootModule, User } from '../testing/models.js';
import { nestHas } from '../testing/versions.js';

class Album {
  @Field([String]) words!: string[];
}

class Photo {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String) title!: string;
  @Field(integer, { optional: true }) year?: number;
  @Field([String]) tags!: string[];
  @Field(User, { optional: true }) owner?: User;
  @Field([User], { optional: true }) people?: User[];
  @Field([BigInt], { optional: true }) ids?: bigint[];
  @Field(Album, { optional: true }) album?: Album;
}

let got;

function controllerWith(interceptors, textOf) {
  // prettier-ignore
  @Controller()
  class Photos {
    @Post() @UseInterceptors(...interceptors) async add(@Deserialize(Photo) photo: Photo, @UploadedFile() file, @Req() { body }) {
      got = [photo, String(await textOf(file, body))];
    }
  }
  return Photos;
}

const attached = (attachFieldsToBody) => (nest) => nest.register(multipart, { attachFieldsToBody });
const uploaded = (file) => file.buffer;

const SETUPS = {
  'multer, on Express': () => ['Express', [FileInterceptor('file')], uploaded],
  "Nest's FileInterceptor, on Fastify": () => {
    const { FileInterceptor } = createRequire(import.meta.url)('@nestjs/platform-fastify/multipart');
    return ['Fastify', [FileInterceptor('file')], uploaded];
  },
  '@fastify/multipart with its parts': () => ['Fastify', [], (_, body) => body.file.toBuffer(), attached(true)],
  '@fastify/multipart with its values': () => ['Fastify', [], (_, body) => body.file, attached('keyValues')],
};

async function upload(app: TestApp, fields: string) {
  const body = new FormData();
  body.set('file', new Blob(['pixels']), 'a.png');
  for (const [name, value] of new URLSearchParams(fields)) body.append(name, value);
  const response = await fetch(app.url, { method: 'POST', body });
  return { status: response.status, body: await response.json().catch(() => undefined) };
}

for (const [parser, setup] of Object.entries(SETUPS)) {
  if (parser.startsWith("Nest's") && !nestHas('a FileInterceptor for Fastify')) continue;
  describe(`The fields beside a file, through ${parser},`, () => {
    let app: TestApp;

    beforeEach(async () => {
      const [platform, interceptors, textOf, prepare] = setup();
      app = new TestApp(platform as never);
      const imports = [rootModule({ context: () => ({ unknownKeys: 'error' }) })];
      await app.start({ imports, controllers: [controllerWith(interceptors, textOf)], prepare: prepare as never });
    });
    afterEach(() => app.nest.close());

    it("are read as a form's, and leave the file to the handler", async () => {
      const owner = Object.assign(new User(), { name: 'Ada', active: true });
      for (const [fields, expected] of [
        ['title=Café&year=2024&tags=a&tags=b', { title: 'Café', year: 2024, tags: ['a', 'b'] }],
        ['title=a&year=', { title: 'a', tags: [] }],
        ['title=a&tags[]=x&owner[name]=Ada', { title: 'a', tags: ['x'], owner }],
        ['title=a&owner.name=Ada', { title: 'a', tags: [], owner }],
        ['title=a&owner={"name":"Ada"}', { title: 'a', tags: [], owner }],
      ] as const) {
        got = undefined;
        await upload(app, fields);
        expect(got)
          .withContext(fields)
          .toEqual([Object.assign(new Photo(), expected), 'pixels']);
      }
    });

    it('may have a list as one JSON array', async () => {
      const users = ['Ada', 'a,"]'].map((name) => Object.assign(new User(), { name, active: true }));
      const album = Object.assign(new Album(), { words: ['a', 'b'] });
      for (const [fields, expected] of [
        ['tags=["a","b"]', { tags: ['a', 'b'] }],
        ['tags=["[1]"]', { tags: ['[1]'] }],
        ['tags=[]', {}],
        ['tags=[draft]', { tags: ['[draft]'] }],
        ['tags=["a"]&tags=b', { tags: ['["a"]', 'b'] }],
        ['people=[{"name":"Ada"}, {"name":"a,\\"]"}]', { people: users }],
        ['people=[{"name":"Ada"}]', { people: [users[0]] }],
        ['ids=[9007199254740993, 2]', { ids: [9007199254740993n, 2n] }],
        ['album.words=["a","b"]', { album }],
        ['album[words]=["a","b"]&people=[{"name":"Ada"}]', { album, people: [users[0]] }],
      ] as const) {
        got = undefined;
        await upload(app, `title=["a"]&${fields}`);
        expect(got?.[0])
          .withContext(fields)
          .toEqual(Object.assign(new Photo(), { title: '["a"]', tags: [] }, expected));
      }
      const refused = await upload(app, 'title=a&people=[{"name":"Ada"},{"name":"Lin","id":1}]');
      expect(issuesOf(refused)).toEqual(['unknown_key at people.1.id']);
    });

    it('are refused with their paths, and no position', async () => {
      const answer = await upload(app, 'id=1&year=soon');
      expect(issuesOf(answer)).toEqual(['missing at title', 'invalid_type at year', 'unknown_key at id']);
      expect(JSON.stringify(answer.body)).not.toContain('column');
    });
  });
}

for (const [platform, prepare] of [['Express'], ['Fastify'], ['Fastify', attached(false)]] as const) {
  it(`An upload that nothing has parsed gets a 415, on ${platform}${prepare ? ' with its plugin' : ''}`, async () => {
    const app = new TestApp(platform);
    await app.start({ imports: [rootModule()], controllers: [controllerWith([], uploaded)], prepare });
    const { status } = await upload(app, 'title=a');
    await app.nest.close();
    expect(status).toBe(415);
  });
}
