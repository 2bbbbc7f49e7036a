import { ClassSerializerInterceptor, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import * as gql from '@nestjs/graphql';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Field } from 'wireform';
import { ClassTransformerSerializer } from 'wireform/migrate';
import { Serialize } from 'wireform/nestjs';
import { APOLLO, Json } from '../testing/apollo.js';
import { TestApp } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

const text = () => gql.Field(() => String, { nullable: true });

// prettier-ignore
@gql.ObjectType()
class Account {
  @text() name = 'Ada';
  @gql.Field(() => Date) joined = new Date(0);
  @text() @Exclude() hash = 'x';
  @text() @Expose({ groups: ['admin'] }) email = 'ada@example.com';
  @text() @Transform(({ value }) => `*${value.slice(2)}`, { toPlainOnly: true }) card = '1234';
  @text() _note = 'n';
  @text() @Expose() get initial() { return this.name[0]; }
  @text() @Exclude() get token() { return 'x'; }
  @gql.Field(() => Account, { nullable: true }) @Type(() => Account) friend?: object;
  @gql.Field(() => Json, { nullable: true }) user?: object;
  @gql.Field(() => Json, { nullable: true }) @Type(() => User) owner?: object;
}

// prettier-ignore
@gql.ObjectType()
class Page {
  readonly #items = [new Account()];
  @gql.Field(() => [Account]) get items() { return this.#items; }
}

// prettier-ignore
@gql.ObjectType()
class Bank {
  @gql.Field(() => Account) @Field(Account) account: object = new Account();
}

const Anything = gql.createUnionType({ name: 'Anything', types: () => [Account, Page] as const });
const account = (more: object) => Object.assign(new Account(), more);
const accountRow = () => ({ ...new Account() });
const asAccounts = SerializeOptions({ type: Account } as never);

// prettier-ignore
@gql.Resolver(() => Account)
class Accounts {
  @gql.Query(() => Account) one() { return new Account(); }
  @gql.Query(() => [Account]) list() { return [new Account(), Promise.resolve(new Account())]; }
  @gql.Query(() => Page) page() { return new Page(); }
  @gql.Query(() => Bank) bank() { return new Bank(); }
  @gql.Query(() => Bank) bankWithRow() { return Object.assign(new Bank(), { account: accountRow() }); }
  @gql.Query(() => Anything) anything() { return new Account(); }
  @gql.Query(() => Account) withRow() { return account({ friend: accountRow() }); }
  @gql.Query(() => Account) withModels() { return account({ user: ada(), owner: row() }); }
  @gql.Query(() => Account) ring() { const one = new Account(); return Object.assign(one, { friend: one }); }
  @gql.Query(() => Account) @SerializeOptions({ groups: ['admin'] }) forAdmins() { return new Account(); }
  @gql.Query(() => [Account]) @asAccounts rows() { return [accountRow()]; }
  @gql.Query(() => Account) @Serialize() decorated() { return new Account(); }
  @gql.Query(() => Account) @asAccounts @UseInterceptors(ClassSerializerInterceptor) intercepted() { return accountRow(); }
  @gql.Query(() => Json) plain() { return { a: 1, _b: { c: 2 }, d: [{ _e: 3 }] }; }
  @gql.ResolveField(() => Account) self(@gql.Parent() parent: Account) { return parent; }
  @gql.ResolveField(() => Account) manager() { return new Account(); }
}

describe("A resolver's instance of a class-transformer class, under allRoutes: 'everywhere',", () => {
  const app = new TestApp('Express');
  const ALL = '{ name joined hash email card initial token }';
  const SEEN = {
    name: 'Ada',
    joined: '1970-01-01T00:00:00.000Z',
    hash: null,
    email: null,
    card: '*34',
    initial: 'A',
    token: null,
  };

  function start(options = {}, ...providers) {
    const graphql = { ...APOLLO, autoSchemaFile: true, fieldResolverEnhancers: ['interceptors'] };
    const serializers = { unmoved: new ClassTransformerSerializer(options) };
    return app.start({
      imports: [gql.GraphQLModule.forRoot(graphql as never), rootModule({ allRoutes: 'everywhere', serializers })],
      providers: [Accounts, ...providers],
    });
  }
  const ask = async (query: string) => (await app.post('/graphql', { query })).body;

  afterEach(() => app.nest.close());

  it('shows what ClassSerializerInterceptor would', async () => {
    await start();
    expect(await ask(`{ one ${ALL} list ${ALL} decorated ${ALL} withRow { friend ${ALL} } rows ${ALL} }`)).toEqual({
      data: {
        one: SEEN,
        list: [SEEN, SEEN],
        decorated: SEEN,
        withRow: { friend: { ...SEEN, initial: null } },
        rows: [SEEN],
      },
    });
    expect((await ask('{ forAdmins { email } }')).data.forAdmins).toEqual({ email: 'ada@example.com' });
  });

  it('is filtered in a model, behind a getter, in a cycle and from a field, and only once', async () => {
    await start();
    const query = `{ bank { account ${ALL} } page { items ${ALL} } ring { friend { friend ${ALL} } }
      one { manager ${ALL} self ${ALL} } }`;
    expect(await ask(query)).toEqual({
      data: {
        bank: { account: SEEN },
        page: { items: [SEEN] },
        ring: { friend: { friend: SEEN } },
        one: { manager: SEEN, self: SEEN },
      },
    });
  });

  it("may be a row, where a model's field names the class", async () => {
    await start();
    expect((await ask(`{ bankWithRow { account ${ALL} } }`)).data.bankWithRow).toEqual({ account: SEEN });
  });

  it('has the models in it filtered', async () => {
    await start();
    expect((await ask('{ withModels { user owner } }')).data.withModels).toEqual({ user: PUBLIC, owner: PUBLIC });
  });

  it('keeps its class, which chooses the member of a union', async () => {
    await start();
    expect(await ask(`{ anything { ... on Account ${ALL} } }`)).toEqual({ data: { anything: SEEN } });
  });

  it("loses what the serializer's options hide, as plain data does", async () => {
    await start({ excludePrefixes: ['_'] });
    expect(await ask('{ one { _note } plain }')).toEqual({ data: { one: { _note: null }, plain: { a: 1, d: [{}] } } });
  });

  it("is transformed once under the resolver's own ClassSerializerInterceptor", async () => {
    await start();
    expect(await ask(`{ intercepted ${ALL} }`)).toEqual({ data: { intercepted: SEEN } });
  });

  it('is transformed once under a global ClassSerializerInterceptor', async () => {
    await start({}, { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor });
    expect(await ask(`{ one ${ALL} }`)).toEqual({ data: { one: SEEN } });
  });
});
