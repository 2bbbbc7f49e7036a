import { BadRequestException, Catch, ConflictException, Controller, Get, Res, UseFilters } from '@nestjs/common';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, ADMIN, PUBLIC, rootModule, User } from '../testing/models.js';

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

  it('reaches its filter as the instance that it was', async () => {
    expect((await app.get('/filtered')).body).toEqual({ code: 'taken', body: { existing: PUBLIC } });
  });

  it('with a model that cannot be written is a bare 500', async () => {
    expect((await app.get('/wrong')).body).toEqual({ statusCode: 500, message: 'Internal server error' });
    expect(app.logged).toEqual([jasmine.stringMatching(/Users\.wrong.*name: Expected a string/)]);
  });
});
