import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Deserialize, Serialize, SerializerInterceptor, SerializerModule } from 'wireform/nestjs';
import { describeApp } from './testing/app.js';
import { row, User } from './testing/models.js';

/** A controller whose one route has these decorators on its handler and on its parameter. */
function controllerWith(onHandler, onParameter = []) {
  @Controller()
  class Users {
    find() {
      return row;
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Users.prototype, 'find');
  for (const decorator of onParameter) decorator(Users.prototype, 'find', 0);
  for (const decorator of onHandler) decorator(Users.prototype, 'find', descriptor);
  return Users;
}

describe('A route is refused where it has', () => {
  const notLoaded = undefined as never;

  it('a decorator without parentheses', () => {
    expect(() => controllerWith([Serialize])).toThrowError(/@Serialize needs parentheses/);
    expect(() => Serialize(controllerWith([Get()]))).toThrowError(/@Serialize needs parentheses/);
    expect(() => controllerWith([], [Deserialize])).toThrowError(/@Deserialize needs parentheses/);
  });

  it('@Deserialize on the handler', () => {
    expect(() => controllerWith([Deserialize(User)])).toThrowError(/Users.find belongs on a parameter/);
  });

  it('a type that is not loaded yet, in a list or before options', () => {
    const circular = /Users.find has an undefined type/;
    expect(() => controllerWith([Serialize([notLoaded])])).toThrowError(circular);
    expect(() => controllerWith([Serialize(notLoaded, { groups: ['detail'] })])).toThrowError(circular);
    expect(() => controllerWith([], [Deserialize([notLoaded])])).toThrowError(circular);
  });

  it('a format in place of its options, or a context in place of its format', () => {
    expect(() => controllerWith([Serialize(User, 'legacy' as never)])).toThrowError(/as in { format: 'legacy' }/);
    expect(() => controllerWith([Serialize(User, { format: { groups: [] } as never })])).toThrowError(
      /Users.find needs a name for its format/,
    );
  });

  it('an interceptor that Nest did not build', () => {
    expect(() => Reflect.construct(SerializerInterceptor, [])).toThrowError(/Bind the class, or set allRoutes/);
  });
});

describeApp('An application', null, (app) => {
  for (const [user, setup] of Object.entries({
    '@Serialize': () => ({ controllers: [controllerWith([Get(), Serialize(User)])] }),
    '@Deserialize': () => ({ controllers: [controllerWith([Post()], [Deserialize(User)])] }),
    forFeature: () => ({ imports: [SerializerModule.forFeature({})] }),
  })) {
    it(`is told to import forRoot for ${user}`, async () => {
      await expectAsync(app.start(setup())).toBeRejectedWithError(
        `${user} needs SerializerModule.forRoot() in the imports of the root module.`,
      );
    });
  }

  it("gets its own error where forRootAsync's factory fails", async () => {
    const root = SerializerModule.forRootAsync({ useFactory: () => Promise.reject(new Error('No settings.')) });
    const controllers = [controllerWith([Post(), Serialize(User)], [Deserialize(User)])];
    await expectAsync(
      app.start({ imports: [root, SerializerModule.forFeature({})], controllers }),
    ).toBeRejectedWithError('No settings.');
  });

  it('does not start with @Body and @Deserialize on one parameter', async () => {
    const controllers = [controllerWith([Post()], [Body(), Deserialize(User)])];
    await expectAsync(app.start({ imports: [SerializerModule.forRoot()], controllers })).toBeRejectedWithError(
      /Users.find has @Deserialize and another decorator/,
    );
  });

  it('is warned of a class that nothing can read', async () => {
    class OldDto {}
    const controllers = [OldDto, [OldDto]].map((type) =>
      controllerWith([Post(String(Array.isArray(type)))], [Deserialize(type as never)]),
    );
    await app.start({ imports: [SerializerModule.forRoot()], controllers });
    const warning = jasmine.stringMatching(/^Users.find refuses all input, .* modelOf\(OldDto\)/);
    expect(app.logged).toEqual([warning, warning]);
  });

  it("is warned of a model that comes through Nest's own decorators", async () => {
    @Controller()
    class Rewritten {
      @Post('body') body(@Body() _user: User) {}
      @Get() query(@Query() _user: User) {}
      @Post('piped') piped(@Body({ transform: (value) => value }) _user: User) {}
      @Post('read') read(@Deserialize(User) _user: User, @Body() _sent: object) {}
    }
    await app.start({ imports: [SerializerModule.forRoot()], controllers: [Rewritten] });
    expect(app.logged).toEqual([jasmine.stringContaining('in the input of Rewritten.body, Rewritten.query. Write')]);
  });

  it('is warned of each format that is not among those listed', async () => {
    await app.start({
      imports: [SerializerModule.forRoot({ formats: { legacy: {} } })],
      controllers: [
        controllerWith([Get(), Serialize(User, { format: 'legcy' })]),
        controllerWith([Post(), Serialize(User, { format: 'legacy' })], [Deserialize(User, { format: 'Legacy' })]),
      ],
    });
    expect(app.logged).toEqual([
      jasmine.stringContaining("Users.find uses the format 'legcy', which is not among: legacy."),
      jasmine.stringContaining("add 'Legacy': {} to formats"),
    ]);
  });

  it('is told that context is a function, which gives an object', async () => {
    expect(() => SerializerModule.forRoot({ context: { groups: [] } as never })).toThrowError(/function for context/);
    await app.start({
      imports: [SerializerModule.forRoot({ context: () => ['admin'] as never })],
      controllers: [controllerWith([Get(), Serialize(User)])],
    });
    expect((await app.get('/')).status).toBe(500);
    expect(app.logged.join()).toContain("needs an object from context, as in { groups: ['admin'] }");
  });
});
