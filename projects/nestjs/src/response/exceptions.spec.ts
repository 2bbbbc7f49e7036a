import { BadRequestException, Catch, ConflictException, ForbiddenException, HttpException } from '@nestjs/common';
import { Controller, Get, Module, Query, Res, SerializeOptions } from '@nestjs/common';
import { UseFilters, UseGuards, UseInterceptors } from '@nestjs/common';
import { Exclude } from 'class-transformer';
import { catchError, of } from 'rxjs';
import { ClassTransformerSerializer } from 'wireform/migrate';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, ADMIN, LEGACY, PUBLIC, rootModule, row, User } from '../testing/models.js';
import { TRACED } from '../testing/tracer.js';

class Taken extends ConflictException {
  readonly #code = 'taken';
  get code() {
    return this.#code;
  }
}

@Catch(Taken)
class TakenFilter {
  catch(exception: Taken, host) {
    host.switchToHttp().getResponse().status(409).send({ code: exception.code, body: exception.getResponse() });
  }
}

const shared = new ConflictException({ existing: ada() });

// prettier-ignore
@Controller()
class Users {
  @Get('typed') @Serialize(User) typed() { throw new ConflictException({ existing: ada(), at: new Date(0) }); }
  @Get('bare') bare() { throw new ConflictException({ existing: ada() }); }
  @Get('own') own(@Res() _response) { throw new ConflictException({ existing: ada() }); }
  @Get('stream') async *stream() { yield await Promise.reject(new ConflictException({ existing: ada() })); }
  @Get('shared') shared() { throw shared; }
  @Get('frozen') frozen() { throw Object.freeze(new ConflictException({ existing: ada() })); }
  @Get('itself') itself() { throw new ConflictException(ada()); }
  @Get('list') list() { throw new BadRequestException([{ target: ada() }]); }
  @Get('filtered') @UseFilters(TakenFilter) filtered() { throw new Taken({ existing: ada() }); }
  @Get('wrong') wrong() { throw new ConflictException({ existing: Object.assign(ada(), { name: 1 }) }); }
}

const setup = () => ({ imports: [rootModule({ allRoutes: true })], controllers: [Users] });

describeApp('An exception', setup, (app) => {
  for (const path of ['typed', 'bare', 'own', 'stream', 'frozen']) {
    it(`from /${path} keeps its status, and has its models filtered`, async () => {
      const { status, body } = await app.get(`/${path}`);
      expect([status, body.existing]).toEqual([409, PUBLIC]);
    });
  }

  it('may have a model as its body, or in its list of messages', async () => {
    expect((await app.get('/itself')).body).toEqual(PUBLIC);
    expect((await app.get('/list')).body.message).toEqual([{ target: PUBLIC }]);
  });

  it('that is thrown again shows each viewer their own view', async () => {
    const seen = [];
    for (const groups of ['', 'admin', '']) seen.push((await app.get('/shared', { 'x-groups': groups })).body.existing);
    expect(seen).toEqual([PUBLIC, ADMIN, PUBLIC]);
  });

  it('reaches its filter with its private state', async () => {
    expect((await app.get('/filtered')).body).toEqual({ code: 'taken', body: { existing: PUBLIC } });
  });

  it('with a model that cannot be written is a bare 500', async () => {
    expect((await app.get('/wrong')).body).toEqual({ statusCode: 500, message: 'Internal server error' });
    expect(app.logged).toEqual([jasmine.stringMatching(/Users\.wrong.*name: Expected a string/)]);
  });
});

const refusing = (exception: () => unknown) => ({
  canActivate() {
    throw exception();
  },
});
const forbidden = () => new ForbiddenException({ existing: ada() });
const fail = () => {
  throw forbidden();
};
const addingAda = catchError((exception: HttpException) => {
  Object.assign(exception.getResponse(), { existing: ada() });
  throw exception;
});

@Catch()
class SendsByItself {
  catch(exception: HttpException, host) {
    host.switchToHttp().getResponse().status(403).send({ own: exception.getResponse() });
  }
}

describeApp('An exception from outside the handler', null, (app) => {
  const constant = forbidden();
  const unlessAdmin = {
    canActivate(execution) {
      if (execution.switchToHttp().getRequest().headers['x-groups']) return true;
      throw constant;
    },
  };

  // prettier-ignore
  @Controller()
  class Guarded {
    @Get('guard') @UseGuards(refusing(forbidden)) @Serialize(User, { groups: ['detail'] }) guard() {}
    @Get('pipe') @Serialize(User) pipe(@Query({ transform: fail }) _query) {}
    @Get('interceptor') @Serialize(User) interceptor() {}
    @Get('middleware') @Serialize(User) middleware() {}
    @Get('frozen') @UseGuards(refusing(() => Object.freeze(forbidden()))) @Serialize(User) frozen() {}
    @Get('added') @UseInterceptors({ intercept: (_, next) => next.handle().pipe(addingAda) }) @Serialize(User) added() { throw new ForbiddenException({ first: ada() }); }
    @Get('legacy') @UseGuards(refusing(forbidden)) @Serialize(User, { format: 'legacy-api' }) legacy() {}
    @Get('taken') @UseGuards(refusing(() => new Taken({ existing: ada() }))) @UseFilters(TakenFilter) @Serialize(User) taken() {}
    @Get('wrong') @UseGuards(refusing(() => new ForbiddenException([Object.assign(ada(), { name: 1 })]))) @Serialize(User) wrong() {}
    @Get('constant') @UseGuards(unlessAdmin) @Serialize(User) constant() { throw constant; }
    @Get('bare') @UseGuards(refusing(forbidden)) bare() {}
  }

  @Module({})
  class WithMiddleware {
    configure(consumer) {
      consumer.apply(fail).forRoutes('middleware');
    }
  }

  const outermost = {
    intercept: (execution, next) => (execution.getHandler().name === 'interceptor' ? fail() : next.handle()),
  };
  const start = (options = {}, ...filters) =>
    app.start({
      imports: [rootModule(options), WithMiddleware],
      controllers: [Guarded],
      prepare: (nest) => void nest.useGlobalInterceptors(outermost).useGlobalFilters(...filters),
    });

  for (const path of ['guard', 'pipe', 'interceptor', 'middleware', 'frozen', 'added']) {
    it(`at /${path} keeps its status, and has its models filtered`, async () => {
      await start();
      const { status, body } = await app.get(`/${path}`);
      expect([status, body.existing]).toEqual([403, PUBLIC]);
    });
  }

  it('shows a viewer whom a guard has refused what a stranger sees', async () => {
    await start();
    expect((await app.get('/guard', { 'x-groups': 'admin' })).body.existing).toEqual(PUBLIC);
  });

  it("is written in the route's format", async () => {
    await start();
    expect((await app.get('/legacy')).body.existing).toEqual(LEGACY);
  });

  it("reaches the route's filter as the instance that it was", async () => {
    await start();
    expect((await app.get('/taken')).body).toEqual({ code: 'taken', body: { existing: PUBLIC } });
  });

  it('is filtered before a global filter sends it', async () => {
    await start({}, new SendsByItself());
    expect((await app.get('/guard')).body).toEqual({ own: { existing: PUBLIC } });
  });

  it('is a bare 500 if its model cannot be written', async () => {
    await start();
    expect((await app.get('/wrong')).body).toEqual({ statusCode: 500, message: 'Internal server error' });
    expect(app.logged).toEqual([jasmine.stringMatching(/Guarded\.wrong.*name: Expected a string/)]);
  });

  it('does not keep the view of a viewer to whom the handler has thrown it', async () => {
    await start();
    const seen = [];
    for (const groups of ['admin', '', 'admin']) {
      seen.push((await app.get('/constant', { 'x-groups': groups })).body.existing);
    }
    expect(seen).toEqual([ADMIN, PUBLIC, ADMIN]);
  });

  it('is filtered on a route without @Serialize under allRoutes', async () => {
    await start({ allRoutes: true });
    expect((await app.get('/bare')).body.existing).toEqual(PUBLIC);
  });

  it('is filtered where a tracer has put every provider in a proxy', async () => {
    await app.start({ imports: [rootModule(), WithMiddleware], controllers: [Guarded], options: TRACED });
    for (const path of ['/guard', '/middleware']) expect((await app.get(path)).body.existing).toEqual(PUBLIC);
    expect((await app.get('/pipe', { 'x-groups': 'admin' })).body.existing).toEqual(ADMIN);
  });

  it('is left alone on a route that wireform does not serve', async () => {
    await start();
    expect((await app.get('/bare')).body.existing).toEqual(row());
  });
});

describeApp('An exception that a handler has thrown to an admin, and a guard throws again,', null, (app) => {
  const AS_ADMIN = { 'x-groups': 'admin' };

  class Detailed extends ConflictException {
    readonly #code = 'taken';
    readonly bound = () => this.getResponse();
    describe() {
      return { code: this.#code, body: this.getResponse(), bound: this.bound() };
    }
  }

  @Catch(Detailed)
  class Describes {
    catch(exception: Detailed, host) {
      host
        .switchToHttp()
        .getResponse()
        .status(409)
        .send({ ...exception.describe(), bound: exception.bound() });
    }
  }

  function serve(constant: HttpException, onError: (error: unknown) => unknown, rethrown = () => constant) {
    const unlessAdmin = {
      canActivate(execution) {
        if (execution.switchToHttp().getRequest().headers['x-groups']) return true;
        throw rethrown();
      },
    };
    const outer = { intercept: (_, next) => next.handle().pipe(catchError(onError as never)) };
    // prettier-ignore
    @Controller()
    class Doors {
      @Get() @UseGuards(unlessAdmin) @UseFilters(Describes) @Serialize(User) @UseInterceptors(outer) open() { throw constant; }
    }
    return app.start({ imports: [rootModule()], controllers: [Doors] });
  }
  const rethrow = (error: unknown) => Promise.reject(error);

  it("is a stranger's, though an interceptor has caught the admin's", async () => {
    await serve(forbidden(), () => of('Caught.'));
    expect((await app.get('/', AS_ADMIN)).status).toBe(200);
    expect((await app.get('/')).body.existing).toEqual(PUBLIC);
  });

  it("is a stranger's, while the admin's is still on its way", async () => {
    let stranger;
    await serve(forbidden(), async (error) => ((stranger = await app.get('/')), rethrow(error)));
    const admin = await app.get('/', AS_ADMIN);
    expect([admin.body.existing, stranger.body.existing]).toEqual([ADMIN, PUBLIC]);
  });

  it("is a stranger's, where the guard makes a new one of its body", async () => {
    const constant = forbidden();
    await serve(constant, rethrow, () => new ForbiddenException(constant.getResponse()));
    expect((await app.get('/', AS_ADMIN)).body.existing).toEqual(ADMIN);
    expect((await app.get('/')).body.existing).toEqual(PUBLIC);
  });

  it("has its private state for every viewer, and methods that see that viewer's body", async () => {
    await serve(new Detailed({ existing: ada() }), rethrow);
    for (const [headers, existing] of [
      [AS_ADMIN, ADMIN],
      [{ 'x-groups': 'guest' }, PUBLIC],
      [{}, PUBLIC],
      [AS_ADMIN, ADMIN],
    ]) {
      expect((await app.get('/', headers)).body).toEqual({ code: 'taken', body: { existing }, bound: { existing } });
    }
  });
});

describeApp('An exception that holds an instance of no model', null, (app) => {
  class Unmoved {
    name = 'Ada';
    @Exclude() passwordHash = 'x';
  }

  class WithJson extends Unmoved {
    token = 'y';
    toJSON() {
      return { ...this, token: undefined };
    }
  }

  class Other {}

  class Reason {
    code = 1;
  }

  @Catch()
  class SendsClass {
    catch(exception, host) {
      host
        .switchToHttp()
        .getResponse()
        .send({ isReason: exception.getResponse().reason instanceof Reason });
    }
  }

  // prettier-ignore
  @Controller()
  class Old {
    @Get('handler') handler() { throw new ConflictException({ existing: new Unmoved() }); }
    @Get('guard') @UseGuards(refusing(() => new ConflictException({ existing: new Unmoved() }))) guard() {}
    @Get('typed') @SerializeOptions({ type: Other } as never) typed() { throw new ConflictException({ existing: new Unmoved() }); }
    @Get('json') json() { throw new ConflictException({ existing: new WithJson() }); }
    @Get('reason') @UseFilters(SendsClass) reason() { throw new ConflictException({ reason: new Reason() }); }
  }

  const start = (serializer) =>
    app.start({ imports: [rootModule({ allRoutes: true, serializers: { serializer } })], controllers: [Old] });

  for (const path of ['handler', 'guard', 'typed', 'json']) {
    it(`at /${path} loses what class-transformer hides`, async () => {
      await start(new ClassTransformerSerializer());
      const { status, body } = await app.get(`/${path}`);
      expect([status, body]).toEqual([409, { existing: { name: 'Ada' } }]);
    });
  }

  it('has it written by its own serializer', async () => {
    await start({ supportsSerialize: (value) => value instanceof Unmoved, serialize: ({ name }) => name });
    expect((await app.get('/handler')).body).toEqual({ existing: 'Ada' });
  });

  it('keeps one that has nothing to hide, for a filter that knows its class', async () => {
    await start(new ClassTransformerSerializer());
    expect((await app.get('/reason')).body).toEqual({ isReason: true });
  });
});
