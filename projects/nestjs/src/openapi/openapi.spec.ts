import { Controller, Delete, Get, Header, HttpCode, Patch, Post } from '@nestjs/common';
import { ApiNotFoundResponse, ApiOkResponse, ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { Field, generic, Serializable, taggedUnion, tupleOf, typeParam } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { LEGACY_TYPE, rootModule, row, User } from '../testing/models.js';

class Search {
  @Field(Number, { name: 'page_size', max: 50, default: 10 }) size!: number;
  @Field([String]) tag!: string[];
}

class Key {
  @Field(Number) id!: number;
}

class Page {
  @Field([typeParam('T')]) items!: unknown[];
}

class Folder {
  @Field(() => Folder, { nullable: true }) parent!: unknown;
  @Field(String, { nullable: true }) const!: string | null;
  @Field(tupleOf(Number, String)) pair!: [number, string];
  @Field(taggedUnion('kind', { key: Key })) owner!: Key;
}

@Serializable({ name: 'User' })
class Namesake {
  @Field(String) nick!: string;
}

const folder = (parent) => ({ parent, const: null, pair: [1, 'a'], owner: Object.assign(new Key(), { id: 1 }) });

// prettier-ignore
@Controller()
class Api {
  @Get('user') @Serialize(User) user() { return row(); }
  @Get('detail') @ApiOkResponse({ description: 'All of it' }) @ApiNotFoundResponse() @Serialize(User, { groups: ['detail'] }) detail() { return row(); }
  @Get('users') @ApiQuery({ name: 'tag', description: 'Mine' }) @Serialize([User]) list(@Deserialize(Search, { from: 'query' }) _search: Search) { return [row()]; }
  @Get('page') @Serialize(generic(Page, { T: User })) page() { return { items: [row()] }; }
  @Get('folder') @Serialize(Folder) folder() { return folder(folder(null)); }
  @Get('namesake') @Serialize(Namesake) namesake() { return { nick: 'a' }; }
  @Get('own') @ApiOkResponse({ schema: { type: 'object' } }) @Serialize(User) own() { return row(); }
  @Get('legacy') @Header('Content-Type', LEGACY_TYPE) @Serialize(User) legacy() { return row(); }
  @Post('users') @Serialize(User) create(@Deserialize(User) _user: User) { return row(); }
  @Patch('users/:id') update(@Deserialize(Key, { from: 'params' }) _key: Key, @Deserialize(User, { partial: true }) _changes: unknown) {}
  @Delete('users') @HttpCode(204) @Serialize(User) remove() {}
}

let document;

const setup = (options = {}) => ({
  imports: [rootModule(options)],
  controllers: [Api],
  prepare(nest) {
    document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(nest, new DocumentBuilder().build())));
  },
});

const resolve = ({ $ref }) => document.components.schemas[$ref.split('/').pop()];
const keysOf = (media) => Object.keys(resolve(media.schema).properties);
const responseOf = (path, method = 'get', status = 200) => document.paths[path][method].responses[status];

function faultsOf(data, { schema }) {
  const ajv = new Ajv({ strict: false });
  return ajv.validate({ ...schema, components: document.components }, data) ? [] : ajv.errors;
}

describeApp('The OpenAPI document', setup, (app) => {
  it("lists the wire names of the route's view, in each format", () => {
    expect(keysOf(responseOf('/user').content['application/json'])).toEqual(['id', 'name', 'active', 'badge']);
    expect(keysOf(responseOf('/user').content[LEGACY_TYPE])).toEqual(['Id', 'Name', 'Active', 'Badge']);
    expect(keysOf(responseOf('/detail').content['application/json'])).toContain('about');
  });

  for (const path of ['/user', '/detail', '/users?tag=a', '/page', '/folder', '/namesake']) {
    it(`describes the real responses of ${path}, for any viewer`, async () => {
      for (const [accept, media] of Object.entries(responseOf(path.split('?')[0]).content)) {
        for (const groups of ['', 'admin']) {
          expect(faultsOf((await app.get(path, { accept, 'x-groups': groups })).body, media as never)).toEqual([]);
        }
        expect(faultsOf({}, media as never)).not.toEqual([]);
      }
    });
  }

  it('describes a request body in each format, and its 400', async () => {
    const { requestBody, responses } = document.paths['/users'].post;
    expect(keysOf(requestBody.content['application/json'])).toEqual(['name', 'active', 'badge', 'password']);
    expect(resolve(requestBody.content[LEGACY_TYPE].schema).required).toEqual(['Name']);
    expect(Object.keys(responses)).toEqual(['201', '400']);
    expect(faultsOf((await app.post('/users', {})).body, responses[400].content['application/problem+json'])).toEqual(
      [],
    );
  });

  it('lists only the media type that a route fixes with @Header', () => {
    expect(Object.keys(responseOf('/legacy').content)).toEqual([LEGACY_TYPE]);
  });

  it('requires nothing of a partial body', () => {
    const { requestBody, responses } = document.paths['/users/{id}'].patch;
    expect(resolve(requestBody.content['application/merge-patch+json'].schema).required).toBeUndefined();
    expect(Object.keys(responses)).toEqual(['200', '400']);
  });

  it('lists the parameters of the query and the path', () => {
    expect(document.paths['/users'].get.parameters).toEqual([
      jasmine.objectContaining({ name: 'tag', description: 'Mine' }),
      { name: 'page_size', in: 'query', required: false, schema: { type: 'number', maximum: 50 } },
    ]);
    expect(document.paths['/users/{id}'].patch.parameters).toEqual([
      { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
    ]);
  });

  it("keeps what Swagger's own decorators say", () => {
    expect(responseOf('/detail').description).toBe('All of it');
    expect(responseOf('/detail', 'get', 404)).toBeDefined();
    expect(responseOf('/own').content).toEqual({ 'application/json': { schema: { type: 'object' } } });
  });

  it('gives a 204 no content', () => {
    expect(responseOf('/users', 'delete', 204)).toEqual({ description: 'No Content' });
  });

  it('names each view of a model, and tells namesakes apart', () => {
    expect(Object.keys(document.components.schemas)).toEqual(
      jasmine.arrayContaining([
        'UserResponse',
        'UserDetailLegacyApiResponse',
        'UserRequest',
        'UserPatch',
        'PageOfUserResponse',
        'UserResponse2',
      ]),
    );
    expect(app.logged).toEqual([]);
  });

  it('uses only the words of OpenAPI 3.0', () => {
    expect(JSON.stringify(document)).not.toMatch(/\$defs|\$schema|prefixItems|"null"|"const":"|"type":\[/);
    expect(document.components.schemas.FolderResponse.properties.const).toEqual({ type: 'string', nullable: true });
  });
});

describeApp(
  'The OpenAPI document without a context',
  () => setup({ context: undefined }),
  () => {
    it('allows no other keys in a response', () => {
      expect(document.components.schemas.UserResponse.additionalProperties).toBeFalse();
    });
  },
);
