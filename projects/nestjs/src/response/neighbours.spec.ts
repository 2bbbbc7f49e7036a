import { Controller, Get, Injectable, Scope, Sse, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { catchError, map, of } from 'rxjs';
import { csv } from 'wireform/csv';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, LEGACY, LEGACY_TYPE, PUBLIC, rootModule, row, User } from '../testing/models.js';
import { nestHas } from '../testing/versions.js';

const mapping = (change) =>
  UseInterceptors({ intercept: (_, next) => next.handle().pipe(map((data) => change(data))) });
const spread = (data) => ({ ...data, requestId: 1 });

// prettier-ignore
@Controller()
class Users {
  @Get('bare') bare() { return ada(); }
  @Get('spread') @mapping(spread) spread() { return ada(); }
  @Get('inside') @mapping(spread) @Serialize() inside() { return ada(); }
  @Get('each') @mapping((users) => users.map(spread)) each() { return [ada()]; }
  @Get('cloned') @mapping((data) => ({ data: structuredClone(data) })) cloned() { return { user: ada() }; }
  @Get('changed') @mapping((user) => ({ ...user, name: 'ADA' })) changed() { return ada(); }
  @Get('wrapped') @mapping((user) => ({ greeting: user.greet(), name: user.name, user })) wrapped() { return ada(); }
  @Get('stored') @UseInterceptors({ intercept: () => of({ ...ada() }) }) stored() { return ada(); }
  @Sse('events') @mapping((event) => ({ data: spread(event.data) })) events() { return of({ data: ada() }); }
  @Get('added') @Serialize(User) @mapping((data) => ({ data, me: ada() })) added() { return row(); }
  @Get('fallback') @Serialize(User) @UseInterceptors({ intercept: (_, next) => next.handle().pipe(catchError(() => of(ada()))) })
  fallback() { throw new Error(); }
}

describeApp("Beside an application's own interceptors, allRoutes", null, (app) => {
  const start = (more = {}) =>
    app.start({ imports: [rootModule({ allRoutes: true, encodings: [csv()] })], controllers: [Users], ...more });

  for (const scope of [Scope.REQUEST, Scope.TRANSIENT]) {
    if (scope === Scope.TRANSIENT && !nestHas('transient interceptors that work on a controller of the default scope'))
      continue;
    it(`sees a result before a global one of the scope ${Scope[scope]}`, async () => {
      @Injectable()
      class Trace {
        intercept = (_, next) => next.handle().pipe(map(spread));
      }
      await start({ providers: [{ provide: APP_INTERCEPTOR, scope, useClass: Trace }] });
      expect((await app.get('/bare')).body).toEqual({ ...PUBLIC, requestId: 1 });
      expect((await app.get('/bare', { accept: LEGACY_TYPE })).body).toEqual({ ...LEGACY, requestId: 1 });
    });
  }

  it("filters the copies that a route's own have made of a model", async () => {
    await start();
    expect((await app.get('/spread')).body).toEqual({ ...PUBLIC, requestId: 1 });
    expect((await app.get('/inside', { accept: LEGACY_TYPE })).body).toEqual({ ...LEGACY, requestId: 1 });
    expect((await app.get('/each', { accept: 'text/csv' })).text).toMatch(
      /^id,name,active,requestId\s+7,Ada,true,1\s*$/,
    );
    expect((await app.get('/cloned')).body).toEqual({ data: { user: PUBLIC } });
    expect((await app.get('/changed')).body).toEqual({ ...PUBLIC, name: 'ADA' });
    expect((await app.get('/events')).text).toContain(`data: ${JSON.stringify({ ...PUBLIC, requestId: 1 })}`);
  });

  it("gives a route's own the instance, and sends what they pick from it", async () => {
    await start();
    expect((await app.get('/wrapped')).body).toEqual({ greeting: 'Hello, Ada', name: 'Ada', user: PUBLIC });
  });

  it('warns once where one answers for a route that has no type', async () => {
    await start();
    for (const path of ['/spread', '/bare', '/stored', '/stored']) await app.get(path);
    expect(app.logged).toEqual([jasmine.stringMatching(/answered for Users\.stored with plain data/)]);
  });

  it('filters the models that they bring in outside @Serialize', async () => {
    await start();
    expect((await app.get('/added')).body).toEqual({ data: PUBLIC, me: PUBLIC });
    expect((await app.get('/fallback')).body).toEqual(PUBLIC);
  });
});
