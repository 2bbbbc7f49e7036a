// This process is the producer. Redis gives each event to both workers, and each worker has a pattern for requests.
import 'reflect-metadata';
import { ClientProxyFactory, Transport, type ClientProxy } from '@nestjs/microservices';
import { Redis } from 'ioredis';
import { isDeepStrictEqual } from 'node:util';
import { lastValueFrom } from 'rxjs';
import { SerializerFactory, type Issue } from 'wireform';
import { MappedClientProxy } from 'wireform/nestjs';
import { Line, Order, SECRET, type Version } from './testing/models.js';
import { startRedis, Worker } from './testing/processes.js';

const COUNT = 10_000;
const IN_FLIGHT = 100;
const TIMEOUT = 120_000;
const VERSIONS: Version[] = ['current', 'last'];

const ids = Array.from({ length: COUNT }, (_, id) => id);
const isBad = (id: number) => id % 10 === 9;
const [good, bad] = [ids.filter((id) => !isBad(id)), ids.filter(isBad)];

/** What both versions declare of an order. No number could hold its cents. */
const sharedOf = (id: number) => ({
  id,
  cents: 2n ** 63n + BigInt(id),
  placedAt: new Date(id * 1000),
  lines: [{ sku: `é-${id}`, quantity: 1 + (id % 3) }],
});

/** An order with hidden properties, as the producer has it. */
const orderOf = (id: number) =>
  Object.assign(new Order(), sharedOf(id), { currency: 'USD', margin: SECRET, cardNumber: SECRET });

const SOUND = { id: 1, cents: '1', placedAt: '2024-02-29T00:00:00Z', lines: [] };

/** Malformed data, with the code and the path of its issue. */
const FAULTS = [
  [{ ...SOUND, id: '1' }, 'invalid_type', ['id']],
  [{ ...SOUND, id: undefined }, 'missing', ['id']],
  [{ ...SOUND, cents: 2 ** 63 }, 'imprecise', ['cents']],
  [{ ...SOUND, placedAt: '2023-02-29' }, 'invalid_value', ['placedAt']],
  [{ ...SOUND, lines: [{ sku: 'a', quantity: 0 }] }, 'too_small', ['lines', 0, 'quantity']],
  [[SOUND], 'invalid_type', []],
  ['{"id": 1, "cen', 'invalid_type', []],
] as const;
const faultOf = (id: number) => FAULTS[Math.floor(id / 10) % FAULTS.length];

async function forEachId<T>(send: (id: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (let first = 0; first < COUNT; first += IN_FLIGHT) {
    results.push(...(await Promise.all(ids.slice(first, first + IN_FLIGHT).map(send))));
  }
  return results;
}

/** Shows the first difference, and not thousands. */
function expectSame(actual: readonly unknown[], expected: readonly unknown[]): void {
  expect(actual.length).toBe(expected.length);
  const index = expected.findIndex((item, index) => !isDeepStrictEqual(actual[index], item));
  expect(index).toBe(-1);
  if (index >= 0) expect(actual[index]).toEqual(expected[index]);
}

describe(`Over Redis, with one in ten of ${COUNT} events and of ${COUNT} requests malformed,`, () => {
  const workers = {} as Record<Version, Worker>;
  const traffic: string[] = [];
  const versionOf = (id: number) => VERSIONS[Math.floor(id / 10) % VERSIONS.length];
  let client: ClientProxy;
  let tap: Redis;
  let stranger: Redis;
  let replies: unknown[];

  beforeAll(async () => {
    const options = await startRedis();
    for (const version of VERSIONS) workers[version] = new Worker(version, options.port);
    await Promise.all(VERSIONS.map((version) => workers[version].ready()));
    [tap, stranger] = [new Redis(options), new Redis(options)];
    await tap.on('pmessage', (_pattern, _channel, message) => traffic.push(message)).psubscribe('*');
    client = ClientProxyFactory.create({ transport: Transport.REDIS, options });
    await client.connect();
    const producer = new MappedClientProxy(client, SerializerFactory());

    await forEachId<unknown>((id) => {
      if (!isBad(id)) return lastValueFrom(producer.emit('placed', orderOf(id), Order));
      const [data] = faultOf(id);
      // Text goes out as it is, as from a publisher that is not Nest.
      return typeof data === 'string' ? stranger.publish('placed', data) : lastValueFrom(client.emit('placed', data));
    });
    await Promise.all(VERSIONS.map((version) => workers[version].settled(COUNT)));

    replies = await forEachId((id) => {
      const pattern = `store.${versionOf(id)}`;
      const reply = isBad(id) ? client.send(pattern, faultOf(id)[0]) : producer.send(pattern, orderOf(id), Order);
      return lastValueFrom(reply).catch((error: unknown) => error);
    });
    // Redis answers this after all that it has published to the tap.
    await tap.ping();
  }, TIMEOUT);

  afterAll(async () => {
    for (const worker of Object.values(workers)) worker.stop();
    for (const connection of [tap, stranger]) connection?.disconnect();
    await client?.close();
  });

  for (const version of VERSIONS) {
    it(`the worker with the ${version} version's model gets every good event, typed`, () => {
      const heard = workers[version].heard.toSorted((a, b) => a.heard.id - b.heard.id);
      const added = version === 'current' && { currency: 'USD', margin: undefined, cardNumber: undefined };
      expectSame(
        heard,
        good.map((id) => ({ heard: { ...sharedOf(id), ...added }, isTyped: true })),
      );
    });

    it(`the worker with the ${version} version's model warns of every bad event, and of nothing else`, () => {
      const placeOf = (line: string) => /^Orders\.placed refused an event\. "(?:(\w+)\S*: )?/.exec(line)?.[1] ?? '';
      const { logged } = workers[version];
      expect(logged.filter((line) => !line.startsWith('Orders.placed refused an event.')).length).toBe(0);
      expectSame(logged.map(placeOf).sort(), bad.map((id) => faultOf(id)[2][0] ?? '').sort());
    });
  }

  it('every good request gets a typed reply, with a default for the field that the last version lacks', () => {
    const replyTo = (id: number) =>
      Object.assign(new Order(), sharedOf(id), {
        lines: sharedOf(id).lines.map((line) => Object.assign(new Line(), line)),
        currency: versionOf(id) === 'current' ? 'USD' : 'EUR',
      });
    expectSame(
      good.map((id) => replies[id]),
      good.map(replyTo),
    );
  });

  it('every bad request gets its issue', () => {
    const issuesOf = (id: number) =>
      (replies[id] as { issues?: Issue[] }).issues?.map(({ code, path }) => [code, path]);
    expectSame(
      bad.map(issuesOf),
      bad.map((id) => [faultOf(id).slice(1)]),
    );
  });

  it('no hidden field travels in an event, a request or a reply', () => {
    expect(traffic.length).toBeGreaterThanOrEqual(3 * COUNT);
    expect(traffic.filter((message) => message.includes(SECRET)).length).toBe(0);
  });

  it('no process dies', () => {
    expect(VERSIONS.filter((version) => workers[version].isAlive)).toEqual(VERSIONS);
  });
});
