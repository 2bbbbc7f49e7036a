import { CacheInterceptor, CacheKey, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, Injectable, UseInterceptors } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Keyv } from 'keyv';
import { Field, integer, SerializerFactory, taggedUnion } from 'wireform';
import { lookup } from 'wireform/async';
import { csv } from 'wireform/csv';
import { Answers, Deserialize, Selected, Serialize, type SelectedFields } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp, issuesOf } from '../testing/app.js';
import { LEGACY_TYPE, rootModule, viewerByHeaders } from '../testing/models.js';

const votes = lookup<number, number>('votes');

class Person {
  @Field(String) name!: string;
  @Field(String, { groups: ['admin'] }) email!: string;
}

class Task {
  @Field(integer) id!: number;
  @Field(String) title!: string;
  @Field(Person) assignee!: Person;
  @Field(integer, { onRequest: true, load: votes.by(({ id }: Task) => id) }) votes!: number;
}

class Paging {
  @Field(integer, { default: 1 }) page!: number;
}

let log: unknown[];
const task = { id: 1, title: 'Ink', assignee: { name: 'Ada', email: 'ada@example.com' } };
const USUAL = { id: 1, title: 'Ink', assignee: { name: 'Ada' } };
const select = true;

@Injectable()
class Votes {
  @Answers(votes)
  count(ids: number[]) {
    log.push('votes');
    return ids.map(() => 7);
  }
}

// prettier-ignore
@Controller()
class Tasks {
  @Get('tasks') @Serialize([Task], { select })
  list(@Selected() fields: SelectedFields) {
    log.push(['assignee', 'assignee.name', 'assignee.email', 'votes'].filter((path) => fields.has(path)));
    return [fields.has('assignee') ? task : { ...task, assignee: undefined }];
  }

  @Get('one') @Serialize(Task, { select }) one(@Deserialize(Paging, { from: 'query' }) _: Paging) { return task; }
  @Get('stream') @Serialize(Task, { select }) async *stream() { yield task; yield task; }
  @Get('own') @Serialize(SerializerFactory().mapper(Task), { select }) own() { return task; }
  @Get('plain') @Serialize(Task) plain() { return task; }
  @Get('union') @Serialize(taggedUnion('kind', { task: Task, person: Person }), { select }) union() {}
  @Get('cached') @CacheKey('task') @UseInterceptors(CacheInterceptor) @Serialize(Task, { select })
  cached() { log.push('handler'); return task; }
}

const context = (execution) => ({ ...viewerByHeaders(execution), unknownKeys: 'error' as const });

const setup = () => ({
  imports: [
    CacheModule.register({ stores: [new Keyv()] }),
    rootModule({ strict: true, context, encodings: [csv(), xml()] }),
  ],
  controllers: [Tasks],
  providers: [Votes],
});

describeApp('select: true', setup, (app) => {
  beforeEach(() => (log = []));
  const bodyOf = async (path: string, headers = {}) => (await app.get(path, headers)).body;

  it('sends and loads only what is selected, and tells the handler', async () => {
    expect(await bodyOf('/tasks')).toEqual([USUAL]);
    expect(await bodyOf('/tasks?fields=id')).toEqual([{ id: 1 }]);
    expect(await bodyOf('/tasks?fields=id&fields=votes')).toEqual([{ id: 1, votes: 7 }]);
    expect(log).toEqual([['assignee', 'assignee.name'], [], ['votes'], 'votes']);
  });

  it("takes a format's keys from the client, and properties from the handler", async () => {
    expect(await bodyOf('/tasks?fields=Assignee(Name)', { accept: LEGACY_TYPE })).toEqual([
      { Assignee: { Name: 'Ada' } },
    ]);
    expect(log).toEqual([['assignee', 'assignee.name']]);
  });

  it('refuses a hidden name as it does an unknown one, before the handler runs', async () => {
    const [hidden, unknown] = await Promise.all(
      ['email', 'other'].map((it) => app.get(`/tasks?fields=assignee.${it}`)),
    );
    expect([hidden.status, hidden.type]).toEqual([400, 'application/problem+json']);
    expect(issuesOf(hidden)).toEqual(['unknown_key at fields.assignee.email']);
    expect(hidden.text.replaceAll('email', 'other')).toBe(unknown.text);
    expect(issuesOf(await app.get('/tasks?fields=id,('))).toEqual(['syntax at fields']);
    expect(log).toEqual([]);
    expect(await bodyOf('/one?fields=assignee.email', { 'x-groups': 'admin' })).toEqual({
      assignee: { email: 'ada@example.com' },
    });
  });

  it('narrows CSV, XML, streams and a mapper, and no route without the option', async () => {
    const accept = 'text/csv';
    expect((await app.get('/tasks?fields=title', { accept })).text).toBe('title\r\nInk\r\n');
    expect((await app.get('/stream?fields=id,votes', { accept })).text).toBe('id,votes\r\n1,7\r\n1,7\r\n');
    expect((await app.get('/one?fields=title', { accept: 'application/xml' })).text).toMatch(
      /<Task>\s*<title>Ink<\/title>\s*<\/Task>/,
    );
    expect(await bodyOf('/stream?fields=id')).toEqual([{ id: 1 }, { id: 1 }]);
    expect(await bodyOf('/own?fields=votes')).toEqual({ votes: 7 });
    expect(await bodyOf('/plain?fields=id')).toEqual(USUAL);
  });

  it('keeps selections apart under one @CacheKey', async () => {
    for (let round = 0; round < 2; round++) {
      expect(await bodyOf('/cached?fields=id')).toEqual({ id: 1 });
      expect(await bodyOf('/cached?fields=title')).toEqual({ title: 'Ink' });
      expect(await bodyOf('/cached')).toEqual(USUAL);
      expect((await app.get('/cached?fields=other')).status).toBe(400);
    }
    expect(log.length).toBe(3);
  });

  it('documents the parameter and all that can be selected, and requires only tags', () => {
    const { paths, components } = JSON.parse(
      JSON.stringify(SwaggerModule.createDocument(app.nest, new DocumentBuilder().build())),
    );
    const { parameters, responses } = paths['/tasks'].get;
    expect(parameters).toEqual([jasmine.objectContaining({ name: 'fields', in: 'query', required: false })]);
    expect(Object.keys(responses)).toEqual(['200', '400']);
    const { TaskSelectedResponse, PersonSelectedResponse, TaskResponse } = components.schemas;
    expect(Object.keys(TaskSelectedResponse.properties)).toEqual(['id', 'title', 'assignee', 'votes']);
    expect(Object.keys(PersonSelectedResponse.properties)).toEqual(['name']);
    expect([TaskSelectedResponse.required, PersonSelectedResponse.required]).toEqual([undefined, undefined]);
    expect(TaskResponse.required).toEqual(['id', 'title', 'assignee']);
    const selectable = Object.entries(components.schemas).filter(([name]) => name.includes('Selected'));
    const text = JSON.stringify([paths['/union'].get.responses[200].content['application/json'], selectable]);
    expect(text).toContain('"required":["kind"]');
  });
});

describeApp('select: true, misplaced', null, (app) => {
  it('stops the start of a route without a type', async () => {
    @Controller()
    class Untyped {
      @Get() @Serialize({ select }) list() {}
    }
    await expectAsync(app.start({ imports: [rootModule()], controllers: [Untyped] })).toBeRejectedWithError(
      /Untyped.list has select, but no model/,
    );
  });
});
