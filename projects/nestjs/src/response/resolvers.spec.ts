import { ConflictException } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import { parse, subscribe } from 'graphql';
import { EventEmitter, on } from 'node:events';
import { Exclude, Field, recordOf, taggedUnion, unionOf } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { APOLLO, Json } from '../testing/apollo.js';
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

// prettier-ignore
@gql.ObjectType()
class Connection {
  readonly #rows = [row()];
  @gql.Field(() => Member) first = new Member();
  @gql.Field(() => [Member]) get nodes() { return this.#rows.map((row) => Object.assign(new Member(), row)); }
  @gql.Field(() => Connection) get next() { return Promise.resolve(Object.freeze(new Connection())); }
  @gql.Field(() => [Member]) get bag() { return new Bag(); }
  @gql.Field(() => Number) get total() { return this.#rows.length; }
}

// prettier-ignore
class Bag {
  readonly #items = [new Member()];
  [Symbol.iterator]() { return this.#items.values(); }
}

// prettier-ignore
@gql.InputType()
class Application {
  @gql.Field(() => String) @Field(String, { name: 'full_name', min: 2 }) fullName!: string;
  @gql.Field(() => Date) @Field(Date) from!: Date;
  @text() @Field(String, { groups: ['admin'], optional: true }) role?: string;
}

// prettier-ignore
@gql.ArgsType()
class Paging {
  @gql.Field(() => Number, { nullable: true }) @Field(Number, { default: 20, max: 100 }) limit!: number;
}

let got;
const twice = { transform: (value) => [value, value] };

// prettier-ignore
@gql.Resolver()
class Applications {
  @gql.Mutation(() => Boolean) apply(@gql.Args('input') @Deserialize(Application) input: Application) { return !!(got = input); }
  @gql.Mutation(() => Boolean) amend(@Deserialize(Application, { partial: true }) @gql.Args('input', twice) input: Application) { return !!(got = input); }
  @gql.Query(() => Boolean) page(@gql.Args() @Deserialize(Paging) paging: Paging, @Deserialize(String, { from: 'headers', key: 'X-Role' }) role) { return !!(got = [paging, role]); }
}

class Ledger {
  @Field(recordOf(Member)) byName = { ada: row() };
  @Field(unionOf(String, Member)) either = row();
  @Field(taggedUnion('kind', { member: Member })) tagged = { ...row(), kind: 'member' };
}

// prettier-ignore
class Invoice {
  @Field(Number, { coerce: true }) net;
  @Field([Number], { coerce: true }) parts;
  @Field(String, { default: 'EUR', writeDefault: true }) currency;
  @Field(Number) get gross() { return this.net * 2; }
  @Field(String, { when: (invoice) => !(invoice.gross > 10) }) note;
  @Field(Member, { afterSerialize: (_, { instance }) => [instance.buyer] }) buyer;
}

class Intern extends Member {
  @Exclude() override name = 'Ada';
}

const Anyone = gql.createUnionType({ name: 'Anyone', types: () => [Member, Team] as const });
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
  @gql.Query(() => Connection) connection() { return new Connection(); }
  @gql.Query(() => Anyone) anyone() { return new Member(); }
  @gql.Query(() => Json) ledger() { return new Ledger(); }
  @gql.Query(() => Json) @Serialize(Invoice) invoice() { return { net: '21', parts: ['1'], note: 'x', buyer: row() }; }
  @gql.Query(() => Member) @Serialize(Member) intern() { return new Intern(); }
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
      ...APOLLO,
      autoSchemaFile: true,
      fieldResolverEnhancers,
    } as never);
    const signIn = (request, _, next) => {
      request.user = { roles: [request.headers['x-role']] };
      next();
    };
    return app.start({
      imports: [graphql, rootModule({ context: viewerByRoles, ...options })],
      providers: [Members, Applications],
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

  it('gets its arguments as checked instances, by the names in the schema', async () => {
    await start({});
    const input = '(input: { fullName: "Ada", from: "1970-01-01T00:00:00Z", role: "boss" })';
    const fields = { fullName: 'Ada', from: new Date(0) };
    await ask(`mutation { apply${input} }`);
    expect(got).toEqual(Object.assign(new Application(), fields));
    await ask(`mutation { amend${input} }`, { 'x-role': 'admin' });
    expect(got).toEqual(Array(2).fill({ ...fields, role: 'boss' }));
    await ask('{ page }', { 'x-role': 'guest' });
    expect(got).toEqual([Object.assign(new Paging(), { limit: 20 }), 'guest']);
  });

  it('refuses bad arguments with BAD_USER_INPUT and the issues', async () => {
    await start({});
    const { errors } = await ask('mutation { apply(input: { fullName: "A", from: "1970-01-01T00:00:00Z" }) }');
    expect([errors[0].extensions.code, errors[0].extensions.issues, app.logged]).toEqual([
      'BAD_USER_INPUT',
      [jasmine.objectContaining({ code: 'too_small', path: ['input', 'fullName'] })],
      [],
    ]);
  });

  it('is warned of under allRoutes: true', async () => {
    await start({ allRoutes: true });
    expect(app.logged).toEqual([jasmine.stringMatching(/Members\.bare.*allRoutes: 'everywhere'/)]);
  });

  it('is warned of where Nest runs no interceptors on its fields', async () => {
    await start({ allRoutes: 'everywhere' }, []);
    expect(app.logged).toEqual([jasmine.stringMatching(/from Members\.mentor\..*fieldResolverEnhancers/)]);
  });

  it('stops the start under strict where Nest runs no interceptors on its fields', async () => {
    await expectAsync(start({ allRoutes: 'everywhere', strict: true }, [])).toBeRejectedWithError(
      /Members\.mentor cannot be filtered.*fieldResolverEnhancers/,
    );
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

    it("has a row taken along every step of writing, and a subclass's guards kept", async () => {
      const { invoice, intern } = (await ask('{ invoice intern { name card } }')).data;
      const buyer = [{ name: 'Ada', joined: SEEN.joined, card: '*34' }];
      expect(invoice).toEqual({ net: 21, parts: [1], currency: 'EUR', gross: 42, buyer });
      expect(intern).toEqual({ name: null, card: '*34' });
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

    it('has them filtered behind the getters of a class that declares nothing, and has private state', async () => {
      const parts = `first ${ALL} nodes ${ALL} bag ${ALL} total`;
      const seen = { first: SEEN, nodes: [SEEN], bag: [SEEN], total: 1 };
      expect(await ask(`{ connection { ${parts} next { ${parts} } } }`)).toEqual({
        data: { connection: { ...seen, next: seen } },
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

describe("A resolver of a schema-first application, under allRoutes: 'everywhere',", () => {
  // prettier-ignore
  class Person extends Member {
    initial() { return this.name[0]; }
    reveal() { return this.email; }
    boss() { return Promise.resolve(new Person()); }
  }

  // prettier-ignore
  class Office {
    readonly #people = [new Person()];
    at({ index }) { return this.#people[index]; }
  }

  // prettier-ignore
  @gql.Resolver()
  class Offices {
    @gql.Query('office') office() { return new Office(); }
    @gql.Query('lazy') lazy() { return { at: () => new Person() }; }
  }

  it('has methods called as fields, and the models that they give filtered', async () => {
    const app = new TestApp('Express');
    const graphql = gql.GraphQLModule.forRoot({
      ...APOLLO,
      typeDefs: `type Query { office: Office, lazy: Office } type Office { at(index: Int): Person }
        type Person { email: String, initial: String, reveal: String, boss: Person }`,
    } as never);
    await app.start({ imports: [graphql, rootModule({ allRoutes: 'everywhere' })], providers: [Offices] });
    const parts = '{ at(index: 0) { email initial reveal boss { email } } }';
    const { body } = await app.post('/graphql', { query: `{ office ${parts} lazy ${parts} }` });
    await app.nest.close();
    const seen = { at: { email: null, initial: 'A', reveal: null, boss: { email: null } } };
    expect(body).toEqual({ data: { office: seen, lazy: seen } });
  });
});
