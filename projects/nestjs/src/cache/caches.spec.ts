import { CACHE_MANAGER, CacheInterceptor, CacheKey, CacheModule, CacheTTL } from '@nestjs/cache-manager';
import { Controller, Get, Injectable, Scope, UseInterceptors, type ExecutionContext } from '@nestjs/common';
import { SerializeOptions, VersioningType } from '@nestjs/common';
import { APP_INTERCEPTOR, HttpAdapterHost, Reflector } from '@nestjs/core';
import { Keyv } from 'keyv';
import { setImmediate } from 'node:timers/promises';
import { map, of } from 'rxjs';
import { Field } from 'wireform';
import { csv } from 'wireform/csv';
import { msgpack } from 'wireform/msgpack';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, ADMIN, LEGACY_TYPE, PUBLIC, rootModule, row, User, viewerByHeaders } from '../testing/models.js';
import { nestHas } from '../testing/versions.js';

class Visit {
  @Field(Date) at = new Date(0);
  @Field(User) user: object = ada();
}

@Injectable()
class ByUrl extends CacheInterceptor {
  readonly #prefix = 'url:';
  override trackBy(execution: ExecutionContext) {
    return this.#prefix + execution.switchToHttp().getRequest().url;
  }
}

@Injectable({ scope: Scope.REQUEST })
class PerRequest extends CacheInterceptor {}

@Injectable({ scope: Scope.TRANSIENT })
class Transient extends CacheInterceptor {}

const cached = (cache: unknown = CacheInterceptor) => UseInterceptors(cache as never);
const wrap = { intercept: (_, next) => next.handle().pipe(map((user) => ({ at: new Date(0), user }))) };
const buildCache = (cache, host) =>
  Object.assign(new CacheInterceptor(cache, new Reflector()), { httpAdapterHost: host });

/** Decorators are listed from the top down, as they are written. */
const PLACEMENTS = {
  'above @Serialize on the handler': (serialize) => ({ onHandler: [cached(), serialize] }),
  'below @Serialize on the handler': (serialize) => ({ onHandler: [serialize, cached()] }),
  'on the controller': (serialize) => ({ onClass: [cached()], onHandler: [serialize] }),
  'on a handler of a serialized controller': (serialize) => ({ onClass: [serialize], onHandler: [cached()] }),
  'on the handler, under allRoutes': (serialize, isTyped) => ({
    options: { allRoutes: true },
    onHandler: isTyped ? [cached(), serialize] : [cached()],
  }),
  'as an APP_INTERCEPTOR': (serialize) => ({
    onHandler: [serialize],
    providers: [{ provide: APP_INTERCEPTOR, useClass: CacheInterceptor }],
  }),
  'as an APP_INTERCEPTOR from a factory, under allRoutes': (serialize, isTyped) => ({
    options: { allRoutes: true },
    onHandler: isTyped ? [serialize] : [],
    providers: [{ provide: APP_INTERCEPTOR, inject: [CACHE_MANAGER, HttpAdapterHost], useFactory: buildCache }],
  }),
  'given to useGlobalInterceptors': (serialize) => ({
    onHandler: [serialize],
    prepare: (nest) => void nest.useGlobalInterceptors(buildCache(nest.get(CACHE_MANAGER), nest.get(HttpAdapterHost))),
  }),
  'bound twice': (serialize) => ({ onClass: [cached()], onHandler: [cached(), serialize] }),
  'as a subclass with its own keys': (serialize) => ({ onClass: [cached(ByUrl)], onHandler: [serialize] }),
  'as a request-scoped subclass': (serialize) => ({ onHandler: [cached(PerRequest), serialize] }),
  ...(nestHas('transient interceptors that work on a controller of the default scope') && {
    'as a transient subclass': (serialize) => ({ onHandler: [cached(Transient), serialize] }),
  }),
};

describeApp('CacheInterceptor', null, (app) => {
  let calls: number;
  let store: Keyv;

  function start(result: () => unknown, { onClass = [], onHandler = [], options = {}, ...more }) {
    @Controller()
    class Visits {
      @Get() find() {
        calls++;
        return result();
      }
    }
    const descriptor = Object.getOwnPropertyDescriptor(Visits.prototype, 'find');
    for (const decorate of [...onHandler].reverse()) decorate(Visits.prototype, 'find', descriptor);
    for (const decorate of [...onClass].reverse()) decorate(Visits);
    [calls, store] = [0, new Keyv()];
    const imports = [
      CacheModule.register({ stores: [store] }),
      rootModule({ encodings: [csv(), msgpack()], ...options }),
    ];
    return app.start({ imports, controllers: [Visits], ...more });
  }

  async function get(headers = {}) {
    const { status, bytes, body, headers: sent } = await app.get('/', headers);
    // The interceptor does not wait for its store.
    await setImmediate();
    return { status, type: sent.get('content-type'), vary: sent.get('vary'), body: body ?? bytes.toString('latin1') };
  }

  const stored = () => JSON.stringify([...(store.store as Map<string, string>).values()]);
  const ASKERS = [
    { 'x-groups': 'admin' },
    {},
    { accept: LEGACY_TYPE },
    { accept: 'text/csv' },
    { accept: msgpack().mediaType },
  ];

  for (const [name, place] of Object.entries(PLACEMENTS)) {
    for (const isTyped of [true, false]) {
      it(`${name} keeps ${isTyped ? 'a typed row' : 'a model'} apart for each viewer and media type`, async () => {
        const result = () => [isTyped ? { at: new Date(0), user: row() } : new Visit()];
        await start(result, place(isTyped ? Serialize([Visit]) : Serialize(), isTyped));
        const [first, second] = [[], []];
        for (const answers of [first, second]) for (const headers of ASKERS) answers.push(await get(headers));

        const at = new Date(0).toJSON();
        expect(first.slice(0, 2).map(({ body }) => body)).toEqual([[{ at, user: ADMIN }], [{ at, user: PUBLIC }]]);
        expect(first.slice(2).map(({ type }) => type.split(';')[0])).toEqual(
          ASKERS.slice(2).map(({ accept }) => accept),
        );
        expect(second).toEqual(first);
        expect([calls, app.logged]).toEqual([ASKERS.length, []]);
        expect(stored()).not.toContain('passwordHash');
      });
    }
  }

  const asInTheManual = { onHandler: [cached(), Serialize(User)] };

  it("forgets every viewer's result when the route's key is deleted", async () => {
    await start(row, asInTheManual);
    for (const headers of ASKERS) await get(headers);
    await app.nest.get(CACHE_MANAGER).del('/');
    for (const headers of ASKERS) await get(headers);
    expect(calls).toBe(2 * ASKERS.length);
  });

  it("gives the route's time to live to all that it stores", async () => {
    await start(row, { onHandler: [CacheTTL(60_000), cached(), Serialize(User)] });
    await get();
    const entries = [...(store.store as Map<string, string>).values()].map((entry) => JSON.parse(entry));
    expect(entries.map(({ expires }) => typeof expires)).toEqual(['number', 'number']);
  });

  it('does not serve what the store held before', async () => {
    await start(ada, { onHandler: [cached(), Serialize()] });
    await store.set('/', row());
    expect((await get()).body).toEqual(PUBLIC);
  });

  it('still answers 406, and replays text as text', async () => {
    let result: unknown = 'ok';
    await start(() => result, asInTheManual);
    expect(await get()).toEqual(await get());
    result = row();
    expect([calls, (await get({ accept: 'image/png' })).status]).toEqual([1, 406]);
  });

  it('does not keep a stream', async () => {
    await start(async function* () {
      yield await Promise.resolve(row());
    }, asInTheManual);
    expect([(await get()).body, (await get()).body, calls]).toEqual([[PUBLIC], [PUBLIC], 2]);
  });

  it("tells viewers apart by the application's own keys", async () => {
    const context = (execution) => ({ ids: new Set(viewerByHeaders(execution).groups) });
    await start(row, { ...asInTheManual, options: { context } });
    for (const id of ['1', '2', '1']) await get({ 'x-groups': id });
    expect(calls).toBe(2);
  });

  it('is passed over, with one warning, where viewers cannot be told apart', async () => {
    await start(row, { ...asInTheManual, options: { context: () => ({ can: () => true }) } });
    expect([(await get()).body, (await get()).body, calls]).toEqual([PUBLIC, PUBLIC, 2]);
    expect(app.logged).toEqual([jasmine.stringMatching(/Visits\.find is not cached: context gave a function/)]);
  });

  it('is passed over, with one warning, where the type describes what another interceptor makes', async () => {
    await start(row, { onHandler: [cached(), UseInterceptors(wrap), Serialize(Visit)] });
    expect([(await get()).body.user, (await get()).body.user]).toEqual([PUBLIC, PUBLIC]);
    expect(app.logged).toEqual([jasmine.stringMatching(/Visits\.find is not cached: another interceptor/)]);
  });

  it('shares a key between a serialized route and one that is not', async () => {
    // prettier-ignore
    @Controller()
    @cached()
    class Shared {
      @Get('typed') @CacheKey('shared') @Serialize(User) typed() { return row(); }
      @Get('plain') @CacheKey('shared') plain() { return { calls: ++calls }; }
    }
    await start(row, { controllers: [Shared] });
    const bodies = [];
    for (const path of ['/typed', '/plain', '/plain', '/typed']) bodies.push((await app.get(path)).body);
    expect(bodies).toEqual([PUBLIC, { calls: 1 }, { calls: 1 }, PUBLIC]);
  });

  it('keeps apart two controllers with one name that share a URL', async () => {
    const usersOf = (version: string, name: string) => {
      // prettier-ignore
      @Controller({ version })
      class Users {
        @Get() @cached() @Serialize(User) find() { calls++; return { ...row(), name }; }
      }
      return Users;
    };
    await start(row, {
      controllers: [usersOf('1', 'Ada'), usersOf('2', 'Lin')],
      prepare: (nest) => void nest.enableVersioning({ type: VersioningType.HEADER, header: 'x-api' }),
    });
    const names = [];
    for (const version of ['1', '2', '1', '2']) names.push((await get({ 'x-api': version })).body.name);
    expect([names, calls]).toEqual([['Ada', 'Lin', 'Ada', 'Lin'], 2]);
  });

  it('keeps apart two controllers with one name that share a @CacheKey', async () => {
    const usersAt = (path: string) => {
      // prettier-ignore
      @Controller(path)
      class Users {
        @Get() @cached() @CacheKey('user') @Serialize(User) find() { return { ...row(), name: path }; }
      }
      return Users;
    };
    await start(row, { controllers: [usersAt('staff'), usersAt('guests')] });
    const names = [];
    for (const path of ['/staff', '/guests', '/staff']) names.push((await app.get(path)).body.name);
    expect(names).toEqual(['staff', 'guests', 'staff']);
  });

  it('caches a route with @SerializeOptions', async () => {
    await start(row, { onHandler: [SerializeOptions({ type: Date }), cached(), Serialize(User)] });
    expect([(await get()).body, (await get()).body, calls, app.logged]).toEqual([PUBLIC, PUBLIC, 1, []]);
  });

  it('does not serve an unfiltered row that a subclass finds under a key of its own', async () => {
    @Injectable()
    class OwnKey extends CacheInterceptor {
      override async intercept(_: ExecutionContext, next) {
        const stored = await this.cacheManager.get('own');
        return stored ? of(stored) : next.handle();
      }
    }
    await start(row, { onHandler: [Serialize(User), cached(OwnKey)] });
    await store.set('own', row());
    expect((await get()).body).toEqual(PUBLIC);
  });

  it('calls a handler once, though its result looks like what the adapter stores', async () => {
    const result = { wireformVariants: 'x' };
    await start(() => result, { onHandler: [cached()] });
    expect([(await get()).body, calls]).toEqual([result, 1]);
  });

  it('does not give one client the media type that another fell back on', async () => {
    await start(ada, { onHandler: [cached(), Serialize()] });
    expect((await get({ accept: 'text/csv, application/json' })).body).toEqual(PUBLIC);
    expect((await get({ accept: 'text/csv' })).status).toBe(406);
  });

  it('replays CSV without the envelope of an outer interceptor', async () => {
    await start(row, { onHandler: [Serialize(User), cached(), UseInterceptors(wrap)] });
    const answers = [await get({ accept: 'text/csv' }), await get({ accept: 'text/csv' })];
    expect([answers.map(({ body }) => body), calls]).toEqual([
      Array(2).fill('id,name,active,badge\r\n7,Ada,true,\r\n'),
      1,
    ]);
  });

  it('works as ever on a route that is not serialized', async () => {
    await start(row, { onHandler: [cached()] });
    expect([(await get()).body, (await get()).body, calls, await store.get('/')]).toEqual([row(), row(), 1, row()]);
  });
});
