import '@angular/compiler';
import { HttpClient } from '@angular/common/http';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { firstValueFrom } from 'rxjs';
import { Field, integer, Serializer } from 'wireform';
import { httpMapping, MappedHttpClient, optimisticLockingOf, queryOf } from 'wireform/angular';
import { formModel } from 'wireform/angular/forms';
import { csv } from 'wireform/csv';
import { httpEtagMapperOf } from 'wireform/http';
import { applicationInjector } from './testing/injector.js';

class Member {
  @Field(String, { min: 2 }) name!: string;
  @Field(String, { when: (_, { context }) => context.isOwner }) email!: string;
  @Field(String, { only: 'request', optional: true, when: (member) => member.name === 'Lin' }) reason?: string;
}

class Team {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { min: 2 }) title!: string;
  @Field(Member) lead!: Member;
}

const ADA = { name: 'Ada', email: 'ada@example.com' };
const ada = () => Object.assign(new Member(), ADA, { reason: 'held back' });

for (const strict of [false, true]) {
  describe(`What a client writes, with strict: ${strict},`, () => {
    let server, url, injector, http: MappedHttpClient, serializer: Serializer;
    let received: { query: string; body: string };

    beforeAll(async () => {
      server = createServer(async (request, response) => {
        received = { query: decodeURIComponent(request.url.slice(2)), body: await text(request) };
        response.writeHead(204, { Connection: 'close' }).end();
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      url = `http://127.0.0.1:${server.address().port}/`;
      injector = applicationInjector({ strict });
      [http, serializer] = [injector.get(MappedHttpClient), injector.get(Serializer)];
    });
    afterAll(() => once(server.close(), 'close'));

    const sentBy = (call) => firstValueFrom(call).then(() => received);
    const jsonOf = async (call) => JSON.parse((await sentBy(call)).body);

    it("has a field whose `when` is the server's, by any type", async () => {
      const mapper = serializer.mapper(Member);
      for (const type of [Member, Object, mapper, optimisticLockingOf(Member), httpEtagMapperOf(mapper)]) {
        expect(await jsonOf(http.put(url, ada(), type))).toEqual(ADA);
        expect(await jsonOf(http.patch(url, ada(), type))).toEqual(ADA);
      }
      expect(await jsonOf(http.post(url, { title: 'Ops', lead: ada() }, Team))).toEqual({ title: 'Ops', lead: ADA });
      expect(await jsonOf(injector.get(HttpClient).put(url, [ada()], { context: httpMapping({}) }))).toEqual([ADA]);
      expect((await sentBy(http.put(url, [ada()], [Member], { encoding: csv() }))).body).toContain(ADA.email);
    });

    it('has that field in a query', async () => {
      for (const params of [ada(), queryOf(Member, ada()), queryOf(serializer.mapper(Member), ada())]) {
        expect((await sentBy(http.get(url, Object, { params }))).query).toBe('name=Ada&email=ada@example.com');
      }
    });

    it('still follows the `when` of a field that only requests have', async () => {
      expect((await jsonOf(http.put(url, { ...ada(), name: 'Lin' }, Member))).reason).toBe('held back');
    });

    it('leaves `when` in force for whatever else the registry writes', async () => {
      const mapper = serializer.mapper(Member, null, { groups: true, request: true });
      await sentBy(http.put(url, ada(), mapper));
      expect(mapper.serialize(ada())).toEqual({ name: 'Ada' });
    });

    it('has what a form has edited in that field', async () => {
      for (const type of [Member, serializer.mapper(Member, null, {})]) {
        const edited = formModel(type, { injector }).patch(ada(), { email: 'new@example.com' });
        expect((await jsonOf(http.put(url, edited, Member))).email).toBe('new@example.com');
      }
    });

    it('may lack that field, as the loaded model did', async () => {
      expect(await jsonOf(http.put(url, { name: 'Ada' }, Member))).toEqual({ name: 'Ada' });
    });

    it('may lack any field in a patch', async () => {
      const mapper = serializer.mapper(Team, null, {});
      for (const type of [Team, mapper, optimisticLockingOf(Team), httpEtagMapperOf(mapper)]) {
        expect(await jsonOf(http.patch(url, { lead: { email: 'a' } }, type))).toEqual({ lead: { email: 'a' } });
      }
    });

    it('may lack any field in a patch that has no type', async () => {
      const changes = Object.assign(new Team(), { title: 'Ops' });
      expect(await jsonOf(injector.get(HttpClient).patch(url, changes, { context: httpMapping({}) }))).toEqual({
        title: 'Ops',
      });
    });

    it('is refused under strict alone if it lacks a required field', async () => {
      const calls = [
        () => http.post(url, { lead: ada() }, Team),
        () => http.get(url, Object, { params: queryOf(Member, { email: ADA.email }) }),
        () => http.get(url, Object, { params: new Member() }),
      ];
      for (const call of calls) {
        const outcome = expectAsync(Promise.resolve().then(() => sentBy(call())));
        await (strict ? outcome.toBeRejectedWithError(/is required/) : outcome.toBeResolved());
      }
      const view = { incomplete: true };
      expect(await jsonOf(http.post(url, { lead: ada() }, Team, { view }))).toEqual({ lead: ADA });
    });

    it('lacks an optional field that a form has cleared', () => {
      class Note {
        @Field(integer, { optional: true }) pages?: number;
      }
      const note = formModel(Note, { injector }).patch(Object.assign(new Note(), { pages: 5 }), { pages: '' });
      expect(formModel(Note, { injector })['~standard'].validate({ pages: null }).issues).toBeUndefined();
      expect(serializer.encode(note)).toBe('{}');
    });

    it('may lack a field that the server has a default for', async () => {
      class Search {
        @Field(String, { optional: true }) text?: string;
        @Field(integer, { default: 1 }) page!: number;
      }
      expect((await sentBy(http.get(url, Object, { params: queryOf(Search, { text: 'a' }) }))).query).toBe('text=a');
      expect(await jsonOf(http.post(url, { text: 'a' }, Search))).toEqual({ text: 'a' });
    });

    it("is refused by a form in the model's own words, however those begin", () => {
      const rule = { test: () => false, code: 'invalid_value', message: 'Expected a weekday.' };
      class Visit {
        @Field(String, { validate: rule }) day!: string;
      }
      const { issues } = formModel(Visit, { injector })['~standard'].validate({ day: 'Sunday' });
      expect(issues[0].message).toBe(rule.message);
    });

    it('shows all the issues of a form that is half filled in', () => {
      for (const type of [Team, serializer.mapper(Team, null, { request: true })]) {
        const { issues } = formModel(type, { injector })['~standard'].validate({ lead: { name: 'A', email: '' } });
        expect(issues.map(({ code }) => code)).toEqual(['missing', 'too_small']);
      }
    });
  });
}
