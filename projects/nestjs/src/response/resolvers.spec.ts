import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver } from '@nestjs/apollo';
import { ConflictException } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import { GraphQLScalarType, parse, subscribe } from 'graphql';
import { EventEmitter, on } from 'node:events';
import { Field, recordOf, taggedUnion, unionOf } from 'wireform';
import { Serialize } from 'wireform/nestjs';
import { TestApp } from '../testing/app.js';
import { rootModule, viewerByRoles } from '../testing/models.js';

const text = () => gql.Field(() => String, { nullable: true });

// prettier-ignore
@gql.ObjectType()
class Member {
  @text() @Field(String, { name: 'full_name' }) name = 'Ada';
  @gql.Field(() => Date, { nullable: true }) @Field(Date) joined = new Date(0);
  @text() @Field(String, { groups: ['admin'] }) email = 'ada@example.com';
  @text() @Field(String, { afterSerialize: (card: string) => `*${card.slice(-2)}` }) card = '1234';
  @text() @Field(String, { when: () => false }) draft = 'x';
  @gql.Field(() => Member, { nullable: true }) @Field(() => Member, { optional: true }) friend?: object;
  @text() passwordHash = 'x';
  @text() @Field(String, { groups: ['admin'] }) get token() { return 'x'; }
}

// prettier-ignore
@gql.ObjectType()
class Team {
  @gql.Field(() => [Member]) members!: unknown;
}

class Ledger {
  @Field(recordOf(Member)) byName = { ada: row() };
  @Field(unionOf(String, Member)) either = row();
  @Field(taggedUnion('kind', { member: Member })) tagged = { ...row(), kind: 'member' };
}

const Anyone = gql.createUnionType({ name: 'Anyone', types: () => [Member, Team] as const });
const Json = new GraphQLScalarType({ name: 'Json' });
const row = () => ({ ...new Member() });
const events = new EventEmitter();

// prettier-ignore
@gql.Resolver(() => Member)
class Members {
  @gql.Query(() => Member) @Serialize(Member) typed() { return row(); }
  @gql.Query(() => Member) bare() { return new Member(); }
  @gql.Query(() => Member) ring() { const member = new Member(); return Object.assign(member, { friend: member }); }
  @gql.Query(() => Member) withRow() { return Object.assign(new Member(), { friend: Promise.resolve(row()) }); }
  @gql.Query(() => [Member]) promised() { return [Promise.resolve(new Member())]; }
  @gql.Query(() => [Member]) *generated() { yield new Member(); }
  @gql.Query(() => Team) team() { return Object.assign(new Team(), { members: new Set([new Member()]) }); }
  @gql.Query(() => Anyone) anyone() { return new Member(); }
  @gql.Query(() => Json) ledger() { return new Ledger(); }
  @gql.Query(() => Member) taken() { throw new ConflictException({ statusCode: 409, existing: new Member() }); }
  @gql.ResolveField(() => Member) mentor() { return new Member(); }
  @gql.Subscription(() => Member, { resolve: ([member]) => member }) joined() { return on(events, 'joined'); }
}

describe('A resolver', () => {
  const app = new TestApp('Express');
  const HIDDEN = { email: null, passwordHash: null, token: null, draft: null };
  const ALL = '{ name joined card email passwordHash token draft }';
  const SEEN = { name: 'Ada', joined: '1970-01-01T00:00:00.000Z', card: '*34', ...HIDDEN };

  function start(options, fieldResolverEnhancers = ['interceptors']) {
    app.logged.length = 0;
    const graphql = gql.GraphQLModule.forRoot({
      driver: ApolloDriver,
      autoSchemaFile: true,
      playground: false,
      graphiql: false,
      plugins: [ApolloServerPluginLandingPageDisabled(), ApolloServerPluginUsageReportingDisabled()],
      fieldResolverEnhancers,
    } as never);
    const signIn = (request, _, next) => {
      request.user = { roles: [request.headers['x-role']] };
      next();
    };
    return app.start({
      imports: [graphql, rootModule({ context: viewerByRoles, ...options })],
      providers: [Members],
      prepare: (nest) => void nest.use(signIn),
    });
  }
  const ask = async (query: string, headers = {}) => (await app.post('/graphql', { query }, headers)).body;

  afterEach(() => app.nest.close());

  it('gives context the HTTP request that carried the query', async () => {
    await start({});
    expect(await ask('{ typed { email } }')).toEqual({ data: { typed: { email: null } } });
    expect(await ask('{ typed { email } }', { 'x-role': 'admin' })).toEqual({
      data: { typed: { email: 'ada@example.com' } },
    });
  });

  it('is warned of under allRoutes: true', async () => {
    await start({ allRoutes: true });
    expect(app.logged).toEqual([jasmine.stringMatching(/Members\.bare.*allRoutes: 'everywhere'/)]);
  });

  it('is warned of where Nest runs no interceptors on its fields', async () => {
    await start({ allRoutes: 'everywhere' }, []);
    expect(app.logged).toEqual([jasmine.stringMatching(/from Members\.mentor\..*fieldResolverEnhancers/)]);
  });

  describe("under allRoutes: 'everywhere'", () => {
    beforeEach(() => start({ allRoutes: 'everywhere' }));

    it('has models and typed rows filtered, with their property names and dates', async () => {
      expect(await ask(`{ bare ${ALL} typed ${ALL} }`)).toEqual({ data: { bare: SEEN, typed: SEEN } });
      expect((await ask('{ bare { email token } }', { 'x-role': 'admin' })).data.bare).toEqual({
        email: 'ada@example.com',
        token: 'x',
      });
      expect(app.logged).toEqual([]);
    });

    it('has them filtered in promises, generators, sets, cycles and fields', async () => {
      const query = `{ promised ${ALL} generated ${ALL} team { members ${ALL} } withRow { friend ${ALL} }
        ring { friend { friend ${ALL} } } bare { mentor ${ALL} } }`;
      expect(await ask(query)).toEqual({
        data: {
          promised: [SEEN],
          generated: [SEEN],
          team: { members: [SEEN] },
          withRow: { friend: SEEN },
          ring: { friend: { friend: SEEN } },
          bare: { mentor: SEEN },
        },
      });
    });

    it('has the rows in records and unions filtered', async () => {
      const seen = { name: SEEN.name, joined: SEEN.joined, card: SEEN.card };
      expect(await ask('{ ledger }')).toEqual({
        data: { ledger: { byName: { ada: seen }, either: seen, tagged: seen } },
      });
    });

    it("keeps a model's class, which chooses the member of a union", async () => {
      expect(await ask(`{ anyone { ... on Member ${ALL} } }`)).toEqual({ data: { anyone: SEEN } });
    });

    it('has the models in its exception filtered', async () => {
      const { errors } = await ask('{ taken { name } }');
      expect(Object.keys(errors[0].extensions.originalError.existing)).toEqual(['name', 'joined', 'card']);
    });

    it("has a subscription's payloads filtered, trusts no request that a client made up, and ends at once", async () => {
      const results = (await subscribe({
        schema: app.nest.get(gql.GraphQLSchemaHost).schema,
        document: parse(`subscription { joined ${ALL} }`),
        contextValue: { req: { user: { roles: ['admin'] } } },
      })) as AsyncGenerator<object>;
      events.emit('joined', new Member());
      expect(JSON.parse(JSON.stringify((await results.next()).value))).toEqual({ data: { joined: SEEN } });
      const pending = results.next();
      await results.return(undefined);
      expect([(await pending).done, events.listenerCount('joined')]).toEqual([true, 0]);
    });
  });
});
