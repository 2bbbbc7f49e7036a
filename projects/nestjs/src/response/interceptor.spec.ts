import { Controller, Get, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { lastValueFrom, map, of } from 'rxjs';
import { Serialize, SerializerInterceptor } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, LEGACY, LEGACY_TYPE, PUBLIC, rootModule, row, User, viewerByHeaders } from '../testing/models.js';

// prettier-ignore
@Controller()
class Users {
  @Get('bare') bare() { return ada(); }
  @Get('typed') @Serialize(User) typed() { return row(); }
  @Get('anything') @Serialize(Object) anything() { return { user: ada() }; }
  @Get('text') text() { return 'ok'; }
  @Get('bound') @UseInterceptors(SerializerInterceptor) bound() { return ada(); }
  @Serialize(User) onMessage() {}
}

describeApp('SerializerInterceptor', null, (app) => {
  const start = (options, more = {}) => app.start({ imports: [rootModule(options)], controllers: [Users], ...more });

  it('can be bound by hand', async () => {
    await start({});
    expect((await app.get('/bound')).body).toEqual(PUBLIC);
  });

  it('serves every route with allRoutes', async () => {
    await start({ allRoutes: true });
    expect((await app.get('/bare')).body).toEqual(PUBLIC);
  });

  it('serializes once and asks for one context, however often it is bound', async () => {
    const context = jasmine.createSpy().and.callFake(viewerByHeaders);
    await start(
      { allRoutes: true, context },
      { providers: [{ provide: APP_INTERCEPTOR, useClass: SerializerInterceptor }] },
    );
    expect((await app.get('/typed', { accept: LEGACY_TYPE })).body).toEqual(LEGACY);
    expect(context).toHaveBeenCalledOnceWith(jasmine.anything(), 'response');
  });

  it('hands plain data to other global interceptors', async () => {
    const envelope = { intercept: (_, next) => next.handle().pipe(map((data) => ({ data: { ...(data as object) } }))) };
    await start({ allRoutes: true }, { prepare: (nest) => nest.useGlobalInterceptors(envelope) });
    expect((await app.get('/bare')).body).toEqual({ data: PUBLIC });
    expect((await app.get('/typed')).body).toEqual({ data: PUBLIC });
  });

  it('refuses an object from a route with no type under requireType', async () => {
    await start({ allRoutes: true, requireType: true });
    expect((await app.get('/bare')).status).toBe(500);
    expect(app.logged).toEqual([jasmine.stringMatching(/Users\.bare.*Add @Serialize\(Type\)/)]);
    expect((await app.get('/typed')).body).toEqual(PUBLIC);
    expect((await app.get('/anything')).body).toEqual({ user: PUBLIC });
    expect((await app.get('/text')).text).toBe('ok');
  });

  it('does the same under strict', async () => {
    await start({ allRoutes: true, strict: true });
    expect((await app.get('/bare')).status).toBe(500);
    expect(app.logged).toEqual([jasmine.stringMatching(/Users\.bare.*strict is on.*Add @Serialize\(Type\)/)]);
    expect((await app.get('/anything')).body).toEqual({ user: PUBLIC });
    expect((await app.get('/text')).text).toBe('ok');
  });

  it('gives each of two overlapping viewers their own view', async () => {
    let release;
    const bothArrived = new Promise((resolve) => (release = resolve));
    let arrived = 0;
    const meet = {
      async intercept(_, next) {
        if (++arrived === 2) release();
        await bothArrived;
        return next.handle();
      },
    };

    @Controller()
    @Serialize(User)
    class Slow {
      @Get() @UseInterceptors(meet) find() {
        return row();
      }
    }
    await start({ context: async (execution) => viewerByHeaders(execution) }, { controllers: [Slow] });
    const [admin, guest] = await Promise.all([app.get('/', { 'x-groups': 'admin' }), app.get('/')]);
    expect([admin.body, guest.body]).toEqual([{ ...PUBLIC, email: 'ada@example.com' }, PUBLIC]);
  });

  it('serializes outside HTTP only where @Serialize asks for it', async () => {
    await start({ allRoutes: true, context: undefined });
    const reply = async (handler) => {
      const execution = new ExecutionContextHost([], Users, handler);
      execution.setType('rpc');
      return lastValueFrom(await app.nest.get(SerializerInterceptor).intercept(execution, { handle: () => of(ada()) }));
    };
    expect(await reply(Users.prototype.onMessage)).toEqual(PUBLIC);
    expect(await reply(Users.prototype.bare)).toEqual(ada());
  });
});
