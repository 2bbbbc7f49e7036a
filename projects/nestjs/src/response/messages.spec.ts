import { CacheInterceptor, CacheKey, CacheModule } from '@nestjs/cache-manager';
import { Controller, Module, UseGuards, UseInterceptors, type ExecutionContext, type Type } from '@nestjs/common';
import { SerializeOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, EventPattern, MessagePattern, RpcException } from '@nestjs/microservices';
import { Exclude } from 'class-transformer';
import { Keyv } from 'keyv';
import { lastValueFrom, map, of, toArray } from 'rxjs';
import { ClassTransformerSerializer } from 'wireform/migrate';
import { Serialize } from 'wireform/nestjs';
import { TestApp } from '../testing/app.js';
import { ada, ADMIN, PUBLIC, rootModule, row, User, viewerByHeaders, viewerByRoles } from '../testing/models.js';
import { tcpOnLoopback } from '../testing/tcp.js';

class Page {
  constructor(readonly items: unknown[]) {}
}

class Box {
  readonly #item = ada();
  toJSON = () => ({ item: this.#item });
}

const spread = { intercept: (_, next) => next.handle().pipe(map((data) => ({ ...(data as object), trace: 1 }))) };

// prettier-ignore
@Controller()
class Users {
  @MessagePattern('typed') @Serialize(User) typed() { return row(); }
  @MessagePattern('bare') bare() { return ada(); }
  @MessagePattern('nested') nested() { return { page: new Page([ada()]), box: new Box(), at: new Date(0) }; }
  @MessagePattern('other') other() { return { page: new Page([row()]), nan: NaN, bytes: Buffer.from('a') }; }
  @MessagePattern('many') many() { return of(ada(), [ada()]); }
  @MessagePattern('spread') @UseInterceptors(spread) spread() { return ada(); }
  @MessagePattern('taken') @Serialize() taken() { throw new RpcException({ existing: ada() }); }
  @MessagePattern('cached') @CacheKey('ada') @UseInterceptors(CacheInterceptor) cached() { return ada(); }
  @EventPattern('joined') joined() {}
}

class Unmoved {
  name = 'Ada';
  @Exclude() passwordHash = 'x';
}

const refusing = (prepare = (exception: object) => exception) => ({
  canActivate() {
    throw prepare(new RpcException({ existing: ada() }));
  },
});

// prettier-ignore
@Controller()
class Guarded {
  @MessagePattern('refused') @UseGuards(refusing()) @Serialize() refused() {}
  @MessagePattern('frozen') @UseGuards(refusing(Object.freeze)) @Serialize() frozen() {}
  @MessagePattern('old') old() { return { user: new Unmoved() }; }
  @MessagePattern('oldRows') @SerializeOptions({ type: Unmoved } as never) oldRows() { return [{ ...new Unmoved() }]; }
  @MessagePattern('oldTaken') oldTaken() { throw new RpcException({ existing: new Unmoved() }); }
}

for (const kind of ['a microservice', 'a hybrid application', 'a hybrid application that shares its config']) {
  describe(`A message handler, in ${kind},`, () => {
    let app, client, logged: string[];
    const send = (pattern: string, data = {}) => lastValueFrom<unknown>(client.send(pattern, data));

    async function start(options?, controller: Type = Users) {
      const imports = [
        CacheModule.register({ stores: [new Keyv()] }),
        rootModule({ context: viewerByRoles, ...options }),
      ];
      const setup = { imports, controllers: [controller] };
      const tcp = await tcpOnLoopback();
      if (kind === 'a microservice') {
        @Module(setup)
        class AppModule {}
        logged = [];
        const log = (message) => void logged.push(String(message));
        app = await NestFactory.createMicroservice(AppModule, {
          ...tcp,
          logger: { log() {}, warn: log, error: log },
        });
        await app.listen();
      } else {
        const http = new TestApp('Express');
        await http.start({
          ...setup,
          async prepare(nest) {
            nest.connectMicroservice(tcp, { inheritAppConfig: kind.endsWith('config') });
            await nest.startAllMicroservices();
          },
        });
        [app, logged] = [http.nest, http.logged];
      }
      client = ClientProxyFactory.create(tcp);
    }

    afterEach(async () => {
      await client.close();
      await app.close();
    });

    it('does not take a message for an HTTP request', async () => {
      await start();
      expect(await send('typed', { user: { roles: ['admin'] } })).toEqual(PUBLIC);
    });

    it('has no headers, whatever the message holds', async () => {
      await start({ context: viewerByHeaders });
      expect(await send('typed', { headers: { 'x-groups': 'admin' } })).toEqual(PUBLIC);
    });

    it('gives the message to a context that asks for it, and caches for each viewer', async () => {
      const context = (execution: ExecutionContext) => ({ groups: execution.switchToRpc().getData().groups });
      await start({ context, allRoutes: 'everywhere' });
      for (const pattern of ['typed', 'cached', 'cached']) {
        expect([await send(pattern, { groups: ['admin'] }), await send(pattern)]).toEqual([ADMIN, PUBLIC]);
      }
    });

    it('has the models in its exception filtered', async () => {
      await start();
      await expectAsync(send('taken')).toBeRejectedWith({ existing: PUBLIC });
    });

    it("has the models in a guard's exception filtered", async () => {
      await start({}, Guarded);
      await expectAsync(send('refused')).toBeRejectedWith({ existing: PUBLIC });
      await expectAsync(send('frozen')).toBeRejectedWith({ existing: PUBLIC });
    });

    it("has class-transformer's classes filtered, in a reply and in an exception", async () => {
      await start({ allRoutes: 'everywhere', serializers: { unmoved: new ClassTransformerSerializer() } }, Guarded);
      expect(await send('old')).toEqual({ user: { name: 'Ada' } });
      expect(await send('oldRows')).toEqual([{ name: 'Ada' }]);
      await expectAsync(send('oldTaken')).toBeRejectedWith({ existing: { name: 'Ada' } });
    });

    it("has its models filtered under allRoutes: 'everywhere'", async () => {
      await start({ allRoutes: 'everywhere' });
      expect(await send('bare', { user: { roles: ['admin'] } })).toEqual(PUBLIC);
      expect(await send('typed')).toEqual(PUBLIC);
      expect(await send('spread')).toEqual({ ...PUBLIC, trace: 1 });
      expect(await send('nested')).toEqual({
        page: { items: [PUBLIC] },
        box: { item: PUBLIC },
        at: new Date(0).toJSON(),
      });
      expect(await lastValueFrom(client.send('many', {}).pipe(toArray()))).toEqual([PUBLIC, [PUBLIC]]);
      expect(logged).toEqual([]);
    });

    it("has all else passed as it is under allRoutes: 'everywhere'", async () => {
      await start({ allRoutes: 'everywhere', requireType: true });
      expect(await send('other')).toEqual(JSON.parse(JSON.stringify(new Users().other())));
    });

    it('is left alone under allRoutes: true, with a warning', async () => {
      await start({ allRoutes: true });
      expect(await send('bare')).toEqual(row());
      expect(logged).toEqual([jasmine.stringMatching(/Users\.bare, .* and 3 more\..*allRoutes: 'everywhere'/)]);
    });
  });
}
