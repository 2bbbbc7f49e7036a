import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { KafkaContext, MessagePattern, MqttRecord, NatsRecord, RmqRecord, Server } from '@nestjs/microservices';
import Long from 'long';
import { lastValueFrom } from 'rxjs';
import { Field, integer, recordOf } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';

/** A transport without a broker, which shows what a real one would be handed to send. */
class DirectServer extends Server {
  listen(done: () => void) {
    done();
  }
  close() {}
  on() {}
  unwrap<T>() {
    return this as unknown as T;
  }
  async ask(pattern: string, data: unknown = {}, context?: object) {
    return lastValueFrom<unknown>(this.transformToObservable(await this.getHandlerByPattern(pattern)!(data, context)));
  }
}

class Setting {
  @Field(String) value!: string;
}

class Transfer {
  @Field(BigInt) cents!: bigint;
  @Field([BigInt]) ids!: bigint[];
  @Field(integer) count!: number;
  @Field(Number) weight!: number;
}

const RECORDS = { RmqRecord, MqttRecord, NatsRecord };
const bytes = Buffer.from('7');
let received: Transfer;

// prettier-ignore
@Controller()
class Handlers {
  @MessagePattern('keyed') @Serialize(User) keyed() { return { key: bytes, value: row(), headers: { trace: 'a' } }; }
  @MessagePattern('list') @Serialize([User]) list() { return { key: ada(), value: [row()] }; }
  @MessagePattern('tombstone') @Serialize(User) tombstone() { return { key: '7', value: null }; }
  @MessagePattern('setting') @Serialize(Setting) setting() { return { key: 'undeclared', value: 'on' }; }
  @MessagePattern('keyedSetting') @Serialize(Setting) keyedSetting() { return { key: 'k', value: Object.assign(new Setting(), { value: 'on', by: 1 }) }; }
  @MessagePattern('byName') @Serialize(recordOf(User)) byName() { return { key: row(), value: row() }; }
  @MessagePattern('record') @Serialize(User) record(name: string) { return new RECORDS[name](row(), { priority: 1 }); }
  @MessagePattern('untyped') @Serialize() untyped() { return new RmqRecord(ada()); }
  @MessagePattern('transfer') transfer(@Deserialize(Transfer) transfer: Transfer) { return !!(received = transfer); }
}

describe('A message handler', () => {
  const kafka = new KafkaContext([] as never);
  let server: DirectServer;
  let app: { close(): Promise<void> };

  beforeEach(async () => {
    @Module({ imports: [rootModule()], controllers: [Handlers] })
    class AppModule {}
    server = new DirectServer();
    const service = await NestFactory.createMicroservice(AppModule, { strategy: server, logger: false });
    await service.listen();
    app = service;
  });

  afterEach(() => app.close());

  it("keeps a Kafka message's key and headers, and writes its value by the type", async () => {
    expect(await server.ask('keyed', {}, kafka)).toEqual({ key: bytes, value: PUBLIC, headers: { trace: 'a' } });
    expect(await server.ask('list', {}, kafka)).toEqual({ key: PUBLIC, value: [PUBLIC] });
    expect(await server.ask('tombstone', {}, kafka)).toEqual({ key: '7', value: null });
  });

  it('takes a result for the declared type wherever it can be one', async () => {
    expect(await server.ask('setting', {}, kafka)).toEqual({ value: 'on' });
    expect(await server.ask('byName', {}, kafka)).toEqual({ key: PUBLIC, value: PUBLIC });
    expect(await server.ask('keyedSetting', {}, kafka)).toEqual({ key: 'k', value: { value: 'on' } });
  });

  it('knows no Kafka message on another transport', async () => {
    await expectAsync(server.ask('list')).toBeRejected();
  });

  for (const [name, Record] of Object.entries(RECORDS)) {
    it(`keeps a ${name} with its options, and writes its data by the type`, async () => {
      expect(await server.ask('record', name)).toEqual(new Record(PUBLIC, { priority: 1 } as never));
    });
  }

  it('writes the models in a record where no type is declared', async () => {
    expect(await server.ask('untyped')).toEqual(new RmqRecord(PUBLIC));
  });

  describe("with gRPC's Long", () => {
    const most = Long.fromString('18446744073709551615', true);
    const message = {
      cents: Long.fromString('-9007199254740993'),
      ids: [most, Long.ONE],
      count: Long.ONE,
      weight: Long.ONE,
    };
    const issuesOf = (change: object) =>
      server.ask('transfer', { ...message, ...change }).catch(({ issues }) => issues.map(({ path }) => path.join()));

    it('reads it as a bigint, or as a number that it fits', async () => {
      await server.ask('transfer', message);
      expect({ ...received }).toEqual({ cents: -9007199254740993n, ids: [2n ** 64n - 1n, 1n], count: 1, weight: 1 });
    });

    it('refuses one that a number would round', async () => {
      expect(await issuesOf({ count: most, weight: most })).toEqual(['count', 'weight']);
    });

    it('takes no plain data for one', async () => {
      expect(await issuesOf({ cents: { ...Long.ONE, __isLong__: true } })).toEqual(['cents']);
    });
  });
});
