import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { ConflictException, Controller, Get, Patch, Post, Sse, UseInterceptors } from '@nestjs/common';
import { ClientProxyFactory, MessagePattern, Payload, RpcException } from '@nestjs/microservices';
import { Keyv } from 'keyv';
import { lastValueFrom, map, of } from 'rxjs';
import { AbstractSerializer, Field, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { Deserialize, MappedClientProxy, Serialize, SerializerModule } from 'wireform/nestjs';
import { xml } from 'wireform/xml';
import { describeApp, TestApp } from '../testing/app.js';
import { tcpOnLoopback } from '../testing/tcp.js';

class Account {
  @Field(String) name!: string;
}

class Boxed {
  constructor(readonly account: Account) {}
}

class BoxSerializer extends AbstractSerializer {
  types = [Boxed];
  override supportsSerialize = () => true;
  override serialize = ({ account }: Boxed) => ({ box: partner.serialize(account) });
}

const PARTNER_TYPES = { erp: 'application/vnd.erp+json', erpXml: 'application/vnd.erp+xml' };
const formats = {
  erp: { keepUnknown: true, mediaType: PARTNER_TYPES.erp },
  erpXml: { keepUnknown: true, mediaType: PARTNER_TYPES.erpXml },
  tables: { keepUnknown: true, mediaType: 'text/csv' },
  lines: { keepUnknown: true, mediaType: 'application/x-ndjson' },
};
const registry = SerializerFactory({}, { formats });
const partner = registry.mapper(Account, 'erp');
const SENT = { name: 'Ada', secret: 's3cret' };

/** An account as it was read from a partner, in each format that a client can ask for. */
const fromPartner = () => partner.deserialize(SENT);
const FROM_PARTNERS = {
  [PARTNER_TYPES.erp]: fromPartner,
  [PARTNER_TYPES.erpXml]: () =>
    registry.mapper(Account, 'erpXml').decode('<Account><name>Ada</name><secret>s3cret</secret></Account>', xml()),
  'text/csv': () => registry.mapper([Account], 'tables').decode('name,secret\nAda,s3cret', csv())[0],
  'application/x-ndjson': () => registry.mapper([Account], 'lines').decode(JSON.stringify(SENT), ndjson())[0],
};

let account: Account;
const inEnvelope = UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((data) => [data])) });

// prettier-ignore
@Controller()
class Accounts {
  @Get('typed') @Serialize([Account]) typed() { return [account]; }
  @Get('untyped') untyped() { return [account]; }
  @Get('stream') @Serialize([Account]) async *stream() { yield account; }
  @Get('cached') @Serialize([Account]) @UseInterceptors(CacheInterceptor) cached() { return [account]; }
  @Get('intercepted') @inEnvelope intercepted() { return account; }
  @Get('mapper') @Serialize(partner) mapper() { return account; }
  @Get('by-hand') byHand() { return new Boxed(account); }
  @Get('thrown') @Serialize({ format: 'erp' }) thrown() { throw new ConflictException({ account }); }
  @Sse('events') @Serialize(Account, { format: 'erp' }) events() { return of({ data: account }); }
  @Post('read') read(@Deserialize(Account) sent: Account) { account = sent; }
  @Post('read-by-mapper') readByMapper(@Deserialize(partner) sent: Account) { account = sent; }
  @Get('read-query') readQuery(@Deserialize(Account, { from: 'query', format: 'erp' }) sent: Account) { account = sent; }
  @Patch() patch(@Deserialize(Account, { patch: true, format: 'erp' }) patch) { patch(account); }

  @MessagePattern('typed') @Serialize(Account, { format: 'erp' }) reply() { return account; }
  @MessagePattern('thrown') @Serialize({ format: 'erp' }) refuse() { throw new RpcException({ account }); }
  @MessagePattern('read') take(@Deserialize(Account, { format: 'erp' }) sent: Account) { return !!(account = sent); }
  @MessagePattern('echo') echo(@Payload() data) { return { ...data }; }
}

const setup = () => ({
  imports: [
    CacheModule.register({ stores: [new Keyv()] }),
    SerializerModule.forRoot({
      serializers: { BoxSerializer },
      formats,
      encodings: [csv(), xml(), ndjson()],
      allRoutes: true,
    }),
  ],
  controllers: [Accounts],
});

describeApp('What keepUnknown has kept from a partner', setup, (app) => {
  async function expectOnlyDeclared(path: string, accept: string) {
    const { text } = await app.get(path, { accept });
    expect(text).withContext(path).toContain('Ada');
    expect(text)
      .withContext(path)
      .not.toMatch(/secret|s3cret/);
  }

  for (const [mediaType, read] of Object.entries(FROM_PARTNERS)) {
    it(`reaches no client that asks for ${mediaType}, also from a stream or a cache`, async () => {
      account = read();
      for (const path of ['/typed', '/untyped', '/stream', '/cached', '/cached', '/intercepted']) {
        await expectOnlyDeclared(path, mediaType);
      }
    });
  }

  it('reaches no client through a mapper, a serializer, an exception or an event, and stays for the partner', async () => {
    account = fromPartner();
    for (const path of ['/mapper', '/by-hand', '/thrown', '/events']) await expectOnlyDeclared(path, PARTNER_TYPES.erp);
    expect(partner.serialize(account)).toEqual(SENT);
  });

  it('gains nothing from a request', async () => {
    for (const path of ['/read', '/read-by-mapper', '/read-query?name=Ada&secret=s3cret']) {
      account = undefined;
      await (path.includes('?') ? app.get(path) : app.post(path, SENT, { 'content-type': PARTNER_TYPES.erp }));
      expect(partner.serialize(account)).withContext(path).toEqual({ name: 'Ada' });
    }
  });

  it('is unchanged by a patch', async () => {
    account = fromPartner();
    await app.send('PATCH', '/', { name: 'Grace', secret: 'forged', more: 1 });
    expect(partner.serialize(account)).toEqual({ ...SENT, name: 'Grace' });
  });
});

describe('What keepUnknown has kept, over TCP,', () => {
  const app = new TestApp('Express');
  let client;
  const send = (pattern: string, data = {}) => lastValueFrom<unknown>(client.send(pattern, data));

  beforeEach(async () => {
    const tcp = await tcpOnLoopback();
    await app.start({ ...setup(), prepare: (nest) => nest.connectMicroservice(tcp).listen() });
    client = ClientProxyFactory.create(tcp);
    account = fromPartner();
  });

  afterEach(async () => {
    await client.close();
    await app.nest.close();
  });

  it('is in no reply and no exception', async () => {
    expect(await send('typed')).toEqual({ name: 'Ada' });
    await expectAsync(send('thrown')).toBeRejectedWith({ account: { name: 'Ada' } });
  });

  it('gains nothing from a message', async () => {
    await send('read', SENT);
    expect(partner.serialize(account)).toEqual({ name: 'Ada' });
  });

  it('goes to the partner that a MappedClientProxy calls, and is kept from its reply', async () => {
    const typed = new MappedClientProxy(client, registry, { format: 'erp' });
    expect(partner.serialize(await lastValueFrom(typed.send('echo', account, Account)))).toEqual(SENT);
  });
});
