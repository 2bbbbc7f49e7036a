import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { ConflictException, Controller, Get, Inject, Injectable, Scope, Sse, UseInterceptors } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import * as gql from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { Keyv } from 'keyv';
import { once } from 'node:events';
import { lastValueFrom, map, of } from 'rxjs';
import { Field, integer, Serializer, SerializerFactory } from 'wireform';
import { asyncRule, lookup } from 'wireform/async';
import { csv } from 'wireform/csv';
import { Answers, Deserialize, MappedClientProxy, Serialize, SerializerModule } from 'wireform/nestjs';
import { WebSocket } from 'ws';
import { APOLLO } from '../testing/apollo.js';
import { describeApp, TestApp } from '../testing/app.js';
import { tcpOnLoopback } from '../testing/tcp.js';

const stock = lookup<number, number>('stock');
const makers = lookup<number, object>('makers');
const isListed = asyncRule<number>({ code: 'unlisted', message: 'No such product.' });

class Maker {
  @Field(String) name!: string;
}

class Product {
  @Field(integer, { validate: isListed }) id!: number;
  @Field(integer, { load: stock.by(({ id }: Product) => id) }) left!: number;
}

class Offer extends Product {
  @Field(Maker, { load: makers.by(({ id }: Product) => id), optional: true }) maker?: Maker;
}

let asked: string[];
const rows = () => [{ id: 1, cost: 5 }, { id: 2 }];
const instances = () => [1, 2].map((id) => Object.assign(new Product(), { id }));
const LOADED = [1, 2].map((id) => ({ id, left: id * 10 }));

@Injectable({ scope: Scope.REQUEST })
class Warehouse {
  constructor(@Inject(REQUEST) private readonly request: { pattern?: string }) {}

  @Answers(stock)
  async left(ids: number[]) {
    asked.push(`stock ${ids}${this.request.pattern ? ` for ${this.request.pattern}` : ''}`);
    if (ids.includes(13)) throw new Error('The database is down.');
    return ids.map((id) => id * 10);
  }

  @Answers(makers)
  makers(ids: number[]) {
    asked.push(`makers ${ids}`);
    return new Map([[1, { name: 'Ada', phone: '1' }]]);
  }

  @Answers(isListed)
  areListed(ids: number[]) {
    return ids.map((id) => id < 10);
  }
}

const spread = { intercept: (_, next) => next.handle().pipe(map((list: object[]) => list.map((it) => ({ ...it })))) };

// prettier-ignore
@Controller()
class Products {
  @Get('list') @Serialize([Product]) list() { return rows(); }
  @Get('stream') @Serialize([Product]) async *stream() { yield* rows(); }
  @Get('untyped') @Serialize() untyped() { return instances(); }
  @Get('copied') @UseInterceptors(spread) @Serialize() copied() { return instances(); }
  @Get('own') @Serialize(SerializerFactory().mapper([Product])) own() { return rows(); }
  @Get('cached') @UseInterceptors(CacheInterceptor) @Serialize([Product]) cached() { return rows(); }
  @Get('failing') @Serialize(Product) failing() { return { id: 13 }; }
  @Get('taken') @Serialize(Product) taken() { throw new ConflictException({ existing: instances()[0] }); }
  @Sse('events') @Serialize(Product) events() { return of(...rows().map((data) => ({ data }))); }
  @MessagePattern('echo') @Serialize(Product) echo(@Deserialize(Product) product: Product) { return product; }
}

const setup = () => ({
  imports: [CacheModule.register({ stores: [new Keyv()] }), SerializerModule.forRoot({ encodings: [csv()] })],
  controllers: [Products],
  providers: [Warehouse],
});

describeApp('loaded fields', setup, (app) => {
  beforeEach(() => (asked = []));

  for (const path of ['/list', '/stream', '/untyped', '/copied', '/own']) {
    it(`take one batch for ${path}, in JSON and in CSV`, async () => {
      expect((await app.get(path)).body).toEqual(LOADED);
      expect((await app.get(path, { accept: 'text/csv' })).text).toBe('id,left\r\n1,10\r\n2,20\r\n');
      expect(asked).toEqual(['stock 1,2', 'stock 1,2']);
    });
  }

  it('are cached with the rest', async () => {
    expect([(await app.get('/cached')).body, (await app.get('/cached')).body]).toEqual([LOADED, LOADED]);
    expect(asked).toEqual(['stock 1,2']);
  });

  it('are in events', async () => {
    const { text } = await app.get('/events');
    expect([...text.matchAll(/^data: (.*)/gm)].map(([, data]) => JSON.parse(data))).toEqual(LOADED);
  });

  it('make a bare 500 of a batch that fails', async () => {
    expect((await app.get('/failing')).body).toEqual({ statusCode: 500, message: 'Internal server error' });
  });

  it("are left out of an exception's body", async () => {
    const { status, body } = await app.get('/taken');
    expect([status, body]).toEqual([409, { existing: { id: 1 } }]);
  });
});

describe('Questions', () => {
  const app = new TestApp('Express');
  beforeEach(() => (asked = []));
  afterEach(async () => {
    await app.nest?.close();
    app.nest = undefined!;
  });

  it('stop the start if a loaded field has no answer', async () => {
    await expectAsync(app.start({ ...setup(), providers: [] })).toBeRejectedWithError(/Products.list asks 'stock'/);
  });

  it('are answered for a message, and not asked again by its client', async () => {
    const tcp = await tcpOnLoopback();
    await app.start({ ...setup(), prepare: (nest) => (nest.connectMicroservice(tcp), nest.startAllMicroservices()) });
    const client = ClientProxyFactory.create(tcp);
    const products = new MappedClientProxy(client, app.nest.get(Serializer));
    const echo = (id: number) => lastValueFrom(products.send('echo', { id } as Product, Product));
    expect({ ...(await echo(1)) }).toEqual(LOADED[0]);
    expect((await echo(11).catch((error) => error)).issues[0].code).toBe('unlisted');
    expect(asked).toEqual(['stock 1 for echo']);
    await client.close();
  });

  it("are answered inside a gateway's envelope", async () => {
    // prettier-ignore
    @WebSocketGateway()
    class Feed {
      @SubscribeMessage('list') @Serialize([Product]) list() { return { event: 'products', data: rows() }; }
    }
    const prepare = (nest) => void nest.useWebSocketAdapter(new WsAdapter(nest));
    await app.start({ imports: [SerializerModule.forRoot()], providers: [Feed, Warehouse], prepare });
    const socket = new WebSocket(app.url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(JSON.stringify({ event: 'list' }));
    const [reply] = await once(socket, 'message');
    socket.close();
    await once(socket, 'close');
    expect(JSON.parse(String(reply))).toEqual({ event: 'products', data: LOADED });
  });

  // prettier-ignore
  @gql.Resolver('Shelf')
  class Shelves {
    @gql.Query('shelves') shelves() { return [{ id: 1 }, { id: 2 }]; }
    @gql.ResolveField('offer') @Serialize(Offer) offer(@gql.Parent() shelf: object) { return shelf; }
    @gql.Query('find') @Serialize(Offer) find(@Deserialize(Product) product: Product) { return product; }
  }

  async function startGraphql(options: object) {
    const typeDefs = `type Query { shelves: [Shelf], find(id: Int): Offer } type Shelf { offer: Offer }
      type Offer { id: Int, left: Int, maker: Maker } type Maker { name: String, phone: String }`;
    const graphql = gql.GraphQLModule.forRoot({
      ...APOLLO,
      typeDefs,
      fieldResolverEnhancers: ['interceptors'],
    } as never);
    await app.start({ imports: [graphql, SerializerModule.forRoot(options)], providers: [Shelves, Warehouse] });
    return async (query: string) => (await app.post('/graphql', { query })).body;
  }

  for (const options of [{}, { allRoutes: 'everywhere' }]) {
    it(`take one batch for all the calls of a resolver, with ${JSON.stringify(options)}`, async () => {
      const ask = await startGraphql(options);
      const offers = [
        { left: 10, maker: { name: 'Ada', phone: null } },
        { left: 20, maker: null },
      ];
      expect(await ask('{ shelves { offer { left maker { name phone } } } }')).toEqual({
        data: { shelves: offers.map((offer) => ({ offer })) },
      });
      expect(asked.sort()).toEqual(['makers 1,2', 'stock 1,2']);
      expect((await ask('{ find(id: 11) { id } }')).errors[0].extensions.issues[0].code).toBe('unlisted');
    });
  }

  it("are asked only for the fields that a query names, under 'everywhere'", async () => {
    const ask = await startGraphql({ allRoutes: 'everywhere' });
    expect(await ask('{ find(id: 1) { left } }')).toEqual({ data: { find: { left: 10 } } });
    expect(asked).toEqual(['stock 1']);
  });
});
