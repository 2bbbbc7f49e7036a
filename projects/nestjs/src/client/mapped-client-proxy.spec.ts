import { Controller, UsePipes, type ExecutionContext } from '@nestjs/common';
import { ClientProxyFactory, Ctx, EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { RpcException, TcpContext } from '@nestjs/microservices';
import { firstValueFrom, lastValueFrom, of, Subject, toArray } from 'rxjs';
import { Field, integer, SerializationError, Serializer } from 'wireform';
import { Deserialize, MappedClientProxy, Serialize } from 'wireform/nestjs';
import { TestApp } from '../testing/app.js';
import { ada, PUBLIC, rootModule, row, User } from '../testing/models.js';
import { tcpOnLoopback } from '../testing/tcp.js';

class Payment {
  @Field(BigInt, { min: 1n }) cents!: bigint;
  @Field(Date) at!: Date;
}

const heard = new Subject<unknown>();
const greeting = { transform: (value) => (value instanceof User ? value.greet() : value) };

// prettier-ignore
@Controller()
class Service {
  @MessagePattern('pay') @Serialize(Payment) pay(@Deserialize(Payment) payment: Payment) { return payment; }
  @MessagePattern('wire') wire(@Payload() data) { return data; }
  @MessagePattern('read') read(@Deserialize(User, { from: 'payload' }) user, @Ctx() context) { return [{ ...user }, context.getPattern()]; }
  @MessagePattern('greet') @UsePipes(greeting) greet(@Deserialize(User) text) { return text; }
  @MessagePattern('find') @Serialize(User) find(@Deserialize(integer) id) { return of({ ...row(), id }, row()); }
  @MessagePattern('amend') @Serialize(User) amend(@Deserialize(User, { key: 'changes', patch: true }) patch) { return patch(ada()); }
  @MessagePattern('legacy') @Serialize(User, { format: 'legacy-api' }) legacy(@Deserialize(User, { format: 'legacy-api' }) user) { return { ...user, id: 7 }; }
  @EventPattern('paid') paid(@Deserialize(Payment) payment: Payment) { heard.next(payment); }
}

describe('Over TCP', () => {
  const app = new TestApp('Express');
  const payment = Object.assign(new Payment(), { cents: 2n ** 63n, at: new Date(0) });
  let client;
  let typed: MappedClientProxy;
  const send = (pattern: string, data: unknown) => lastValueFrom<unknown>(client.send(pattern, data));

  async function start(options = {}, controller: object = Service) {
    const tcp = await tcpOnLoopback();
    [app.logged.length, client] = [0, undefined];
    await app.start({
      imports: [rootModule(options)],
      controllers: [controller as never],
      async prepare(nest) {
        nest.connectMicroservice(tcp);
        await nest.init();
        await nest.startAllMicroservices();
      },
    });
    client = ClientProxyFactory.create(tcp);
    typed = new MappedClientProxy(client, app.nest.get(Serializer));
  }

  afterEach(async () => {
    await client?.close();
    await app.nest.close();
  });

  describe('a message handler', () => {
    it('reads its message as a request, beside its other parameters', async () => {
      await start();
      const message = { id: 1, name: 'Ada', email: 'forged', passwordHash: 'forged' };
      expect(await send('read', message)).toEqual([{ name: 'Ada', active: true }, 'read']);
    });

    it('gives its pipes the checked value', async () => {
      await start();
      expect(await send('greet', { name: 'Ada' })).toBe('Hello, Ada');
    });

    it('refuses bad input with an RpcException that has the issues', async () => {
      await start();
      for (const [pattern, data, code, path] of [
        ['pay', { cents: '0', at: '2024-02-29' }, 'too_small', ['cents']],
        ['pay', { cents: 2 ** 60, at: '2024-02-29' }, 'imprecise', ['cents']],
        ['pay', 'text', 'invalid_type', []],
        ['amend', { changes: { name: 1 } }, 'invalid_type', ['changes', 'name']],
      ] as const) {
        await expectAsync(send(pattern, data)).toBeRejectedWith({
          status: 'error',
          message: jasmine.any(String),
          issues: [jasmine.objectContaining({ code, path })],
        });
      }
      expect(app.logged).toEqual([]);
    });

    it('refuses it with the exception of exceptionFactory', async () => {
      await start({
        exceptionFactory: ({ issues }, execution) => new RpcException([execution.getType(), issues.length]),
      });
      await expectAsync(send('pay', {})).toBeRejectedWith(['rpc', 2]);
    });

    it('has a context that can tell its transport', async () => {
      const isTcp = (execution: ExecutionContext) =>
        execution.getType() === 'rpc' && execution.switchToRpc().getContext() instanceof TcpContext;
      await start({ context: (execution) => ({ groups: isTcp(execution) ? ['admin'] : [] }) });
      expect((await send('read', { name: 'Ada', email: 'a' }))[0].email).toBe('a');
      expect((await lastValueFrom(typed.send('find', 1, integer, { response: User }))).email).toBe(row().email);
    });

    it('logs a bad event, which has nobody to answer, and goes on', async () => {
      await start();
      const next = firstValueFrom(heard);
      await lastValueFrom(client.emit('paid', { cents: 's3cret' }));
      await send('wire', {});
      typed.emit('paid', payment, Payment);
      expect(await next).toEqual(payment);
      expect(app.logged).toContain(jasmine.stringMatching(/Service\.paid refused an event.*cents/));
      expect(app.logged.join()).not.toContain('s3cret');
    });

    it('does not start with a source that only HTTP has', async () => {
      // prettier-ignore
      @Controller()
      class Mistaken {
        @MessagePattern('find') find(@Deserialize(User, { from: 'query' }) user) { return user; }
      }
      await expectAsync(start({}, Mistaken)).toBeRejectedWithError(
        /Mistaken.find is no HTTP route, and so has no query/,
      );
    });
  });

  describe('MappedClientProxy', () => {
    beforeEach(() => start());

    it('reads each reply as the type that it sent, or as response', async () => {
      expect(await lastValueFrom(typed.send('pay', payment, Payment))).toEqual(payment);
      const users = await lastValueFrom(typed.send('find', 1, integer, { response: User }).pipe(toArray()));
      expect(users.map((user) => [user.id, user.greet()])).toEqual([1, 7].map((id) => [id, 'Hello, Ada']));
    });

    it('sends only the fields of a request, and a grouped one only where it is asked to', async () => {
      const sent = (view?) => lastValueFrom(typed.send('wire', row(), User, { response: Object, view }));
      expect(await sent()).toEqual({ name: 'Ada', active: true });
      expect(await sent({ groups: ['admin'] })).toEqual({ name: 'Ada', active: true, email: row().email });
    });

    it('speaks its default format both ways, unless a call names another', async () => {
      const legacy = new MappedClientProxy(client, app.nest.get(Serializer), { format: 'legacy-api' });
      expect(await lastValueFrom(legacy.send('legacy', row(), User))).toEqual(Object.assign(new User(), PUBLIC));
      const plain = await lastValueFrom(legacy.send('wire', row(), User, { format: null, response: Object }));
      expect(plain).toEqual({ name: 'Ada', active: true });
    });

    it('fails where the data or a reply contradicts its type', async () => {
      const bad = { cents: 'many' } as never;
      await expectAsync(lastValueFrom(typed.send('pay', bad, Payment))).toBeRejectedWithError(SerializationError);
      await expectAsync(lastValueFrom(typed.send('wire', row(), User))).toBeRejectedWithError(
        SerializationError,
        /^id:/,
      );
      expect(() => typed.emit('paid', bad, Payment)).toThrowError(SerializationError);
    });

    it('refuses wrong arguments', () => {
      expect(() => new MappedClientProxy(client, undefined)).toThrowError(/and then the Serializer/);
      expect(() => typed.send('pay', payment, Payment, { groups: [] } as never)).toThrowError(
        /unknown option 'groups'/,
      );
      expect(() => typed.send('pay', payment, Payment, { response: undefined })).toThrowError(/undefined type/);
    });
  });
});
