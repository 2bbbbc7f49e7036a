import { Body, Controller, Get, Patch, Post, Put, Query, UsePipes } from '@nestjs/common';
import * as common from '@nestjs/common';
import {
  ApiBody,
  ApiOkResponse,
  ApiParam,
  ApiProperty,
  ApiQuery,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { enumOf, Field, nullable, recordOf, SerializerFactory, taggedUnion, toStandardSchema } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { nestHas } from '../testing/versions.js';
import { rootModule, row, User } from '../testing/models.js';

class Place {
  @Field(String) city!: string;
  @Field(String, { optional: true }) zip?: string;
}

class Task {
  @Field(String) title!: string;
  @Field(nullable(Date)) due!: Date | null;
  @Field(Number, { default: 1 }) rank!: number;
  @Field(Date, { optional: true }) seen?: Date;
  @Field(enumOf(['open', 'done']), { optional: true }) state?: string;
  @Field(Place, { optional: true }) place?: Place;
  @Field([Place], { optional: true }) stops?: Place[];
  @Field(recordOf(Place), { optional: true }) sites?: Record<string, Place>;
  @Field(taggedUnion('kind', { place: Place }), { optional: true }) target?: Place;
  @Field(() => Task, { optional: true }) next?: object;
}

class Search {
  @Field(Number, { optional: true, max: 50 }) size?: number;
  @Field([String], { optional: true }) tags?: string[];
  @Field(Place, { optional: true }) near?: Place;
}

class Key {
  @Field(Number) id!: number;
}

class UserResponse {
  @ApiProperty() token!: string;
}

class Session {
  @ApiProperty({ type: () => [UserResponse] }) users!: UserResponse[];
}

const place = () => Object.assign(new Place(), { city: 'Oslo' });
const task = () =>
  Object.assign(new Task(), { title: 'a', due: null, rank: 1, place: place(), sites: { a: place() }, target: place() });
const standardOf = (type, groups = []) => toStandardSchema(SerializerFactory().mapper(type, null, { groups }));

// prettier-ignore
@Controller()
class Api {
  @Get('user') @Serialize(User) user() { return row(); }
  @Post('tasks') @ApiBody({ description: 'New', examples: { one: { value: { title: 'a' } } } }) @Serialize(Task) create(@Deserialize(Task) task: Task) { return task; }
  @Put('tasks') partial(@Deserialize(Task, { partial: true }) _changes) {}
  @Patch('tasks/:id') @ApiParam({ name: 'id', description: 'Which' }) patch(@Deserialize(Key, { from: 'params' }) _key, @Deserialize(Task, { patch: true }) patch) { patch(task()); }
  @Get('tasks') @ApiQuery({ name: 'size', description: 'How many' }) search(@Deserialize(Search, { from: 'query' }) _search) {}
  @Post('search') find(@Deserialize(Search) _search) {}
  @Post('text') @ApiBody({ type: String }) text(@Deserialize(Object) _text) {}
}

// prettier-ignore
@Controller('own')
@UsePipes(...(nestHas('Standard Schemas') ? [new common.StandardSchemaValidationPipe()] : []))
class Own {
  @Get() @ApiOkResponse({ type: Session }) session() {}
  @Post('tasks') task(@Body({ schema: standardOf(Task) }) _task: unknown) {}
  @Post('user') user(@Body({ schema: standardOf(User) }) _user: unknown) {}
  @Post('admin') admin(@Body({ schema: standardOf(User, ['admin']) }) _user: unknown) {}
  @Get('place') place(@Query({ schema: standardOf(Place) }) _place: unknown) {}
}

// prettier-ignore
class Base {
  @Get() find() { return { ...row(), city: 'Oslo' }; }
}
@Controller('users')
@Serialize(User)
class Users extends Base {}
@Controller('admins')
@Serialize(User, { groups: ['admin'] })
class Admins extends Users {}
@Controller('places')
@Serialize(Place)
class Places extends Base {}
@Controller('bare')
class Bare extends Base {}

const CLIENT = `
type Sent<Operation> = Operation extends { requestBody?: { content: { 'application/json': infer Body } } } ? Body : never;
type Got<Path extends '/user' | '/own'> = paths[Path]['get']['responses'][200]['content']['application/json'];
type Draft = Sent<paths['/tasks']['post']>;
type Change = Sent<paths['/tasks/{id}']['patch']>;

export const drafts: Draft[] = [{ title: 'a', due: null }, { title: 'a', due: '2024-02-29' }];
// @ts-expect-error
export const wrongDate: Draft = { title: 'a', due: 5 };
export const change: Change = { seen: null, state: null, place: { zip: null }, sites: { a: null } };
// @ts-expect-error
export const wrongChange: Change = { title: null };
export const search: paths['/tasks']['get']['parameters']['query'] = { size: 5, near: { city: 'Oslo' } };
export const name = (user: Got<'/user'>): string => user.name;
export const token = (session: Got<'/own'>): string => session.users[0].token;
`;

for (const version of ['3.0.0', '3.1.0']) {
  if (version === '3.1.0' && !nestHas('the translation to OpenAPI 3.1')) continue;
  let document;
  const setup = () => ({
    imports: [rootModule({ context: undefined })],
    controllers: [Api, Own, Users, Admins, Places, Bare],
    prepare(nest) {
      const config = { ...new DocumentBuilder().build(), openapi: version };
      document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(nest, config)));
    },
  });
  const bodyOf = (path, method) => document.paths[path][method].requestBody;
  const resultOf = (path) => document.paths[path].get.responses[200];

  function allows({ content }, data) {
    const ajv = addFormats.default(new Ajv({ strict: false }));
    return ajv.validate({ ...content['application/json'].schema, components: document.components }, data);
  }

  describeApp(`An OpenAPI ${version} document`, setup, (app) => {
    async function expectAgreement(method, path, accepted, refused) {
      for (const data of [...accepted, ...refused]) {
        const { status } = await app.send(method.toUpperCase(), path.replace('{id}', '1'), data);
        expect({ server: status < 300, document: allows(bodyOf(path, method), data) })
          .withContext(JSON.stringify(data))
          .toEqual({ server: accepted.includes(data), document: accepted.includes(data) });
      }
    }

    for (const path of ['/tasks', ...(nestHas('Standard Schemas') ? ['/own/tasks'] : [])]) {
      it(`agrees with the server on a nullable date, at ${path}`, async () => {
        const draft = (due) => ({ title: 'a', due, next: { title: 'b', due } });
        const accepted = [null, '2024-02-29', '2024-02-29T10:00:00Z'].map(draft);
        await expectAgreement('post', path, accepted, ['soon', 5, {}, undefined].map(draft));
      });
    }

    it('agrees with the server on null in a patch', async () => {
      await expectAgreement(
        'patch',
        '/tasks/{id}',
        [
          { due: null, seen: null, state: null, place: null, stops: null, sites: null, target: null, next: null },
          { place: { zip: null }, target: { zip: null } },
          { sites: { a: { zip: null }, b: null } },
          { stops: [{ city: 'Rome' }] },
        ],
        [
          { title: null },
          { rank: null },
          { place: { city: null } },
          { stops: [{}] },
          { stops: [{ city: 'Rome', zip: null }] },
          { state: 'lost' },
        ],
      );
      await expectAgreement('put', '/tasks', [{ due: null }], [{ seen: null }]);
    });

    // Ajv would honour `nullable` in either version.
    it('spells null in the words of its version', () => {
      const text = JSON.stringify(document);
      expect([text.includes('"nullable"'), text.includes('"null"')]).toEqual([
        version === '3.0.0',
        version === '3.1.0',
      ]);
    });

    it('requires a body only where the server does', () => {
      expect([bodyOf('/tasks', 'post').required, bodyOf('/search', 'post').required]).toEqual([true, false]);
    });

    it('adds what a decorator merely describes to what the server does', () => {
      const { description, content } = bodyOf('/tasks', 'post');
      expect([description, Object.keys(content['application/json'].examples)]).toEqual(['New', ['one']]);
      expect(bodyOf('/text', 'post').content['application/json'].schema).toEqual({ type: 'string' });
      expect(document.paths['/tasks'].get.parameters[0]).toEqual({
        name: 'size',
        in: 'query',
        description: 'How many',
        required: false,
        schema: { type: 'number', maximum: 50 },
      });
      expect(document.paths['/tasks/{id}'].patch.parameters).toEqual([
        { name: 'id', in: 'path', description: 'Which', required: true, schema: { type: 'number' } },
      ]);
    });

    it('calls a nested query parameter a deepObject', () => {
      const styles = document.paths['/tasks'].get.parameters.map(({ name, style }) => [name, style]);
      expect(Object.fromEntries(styles)).toEqual({ size: undefined, tags: undefined, near: 'deepObject' });
    });

    it("leaves the application's own class its name", async () => {
      expect(Object.keys(document.components.schemas.UserResponse.properties)).toEqual(['token']);
      expect(allows(resultOf('/user'), (await app.get('/user')).body)).toBeTrue();
      expect(app.logged).toEqual([]);
    });

    it('gives each controller that inherits a handler its own schema', async () => {
      const paths = ['/users', '/admins', '/places'];
      for (const path of paths) {
        const { body } = await app.get(path);
        const describing = paths.filter((other) => allows(resultOf(other), body));
        expect(describing).toEqual(path === '/users' ? ['/users', '/admins'] : [path]);
      }
      expect(resultOf('/bare')).toEqual({ description: '' });
    });

    if (nestHas('Standard Schemas')) {
      it("describes each view of a Standard Schema that Nest's own decorators are given", async () => {
        const user = { id: 1, name: 'Ada' };
        await expectAgreement('post', '/own/user', [{ ...user, email: 5 }], [{ id: 1 }]);
        await expectAgreement('post', '/own/admin', [user], [{ ...user, email: 5 }]);
        expect(document.paths['/own/place'].get.parameters.map(({ name }) => name)).toEqual(['city', 'zip']);
      });
    }

    it('gives a client that compiles', async () => {
      const folder = mkdtempSync(join(tmpdir(), 'wireform-client-'));
      try {
        const file = join(folder, 'client.ts');
        writeFileSync(file, astToString(await openapiTS(document)) + CLIENT);
        const program = ts.createProgram([file], { strict: true, types: [], lib: ['lib.es5.d.ts'] });
        const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
        expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
      } finally {
        rmSync(folder, { recursive: true });
      }
    }, 60_000);
  });
}
