import { Controller, Get, Inject, Injectable, Module, Scope } from '@nestjs/common';
import { LazyModuleLoader, REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { AbstractSerializer, Serializer, SerializerFactory } from 'wireform';
import { Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, PUBLIC, row, User } from '../testing/models.js';
import { nestHas } from '../testing/versions.js';

class Loud extends AbstractSerializer {
  types = [String];
  override supportsSerialize = () => true;
  override serialize = (text: string) => text.toUpperCase();
}

@Injectable({ scope: Scope.TRANSIENT })
class Transient extends Loud {}

@Injectable({ scope: Scope.REQUEST })
class Scoped extends Loud {}

@Injectable()
class Nosy extends Loud {
  constructor(@Inject(REQUEST) readonly request: object) {
    super();
  }
}

// prettier-ignore
@Controller()
class Users {
  @Get() @Serialize(User) find() { return row(); }
}

// prettier-ignore
@Controller()
class ByHand {
  constructor(@Inject(Serializer) private readonly serializer: Serializer) {}
  @Get() find() { return this.serializer.serialize(ada()); }
}

const LOUD = { ...PUBLIC, name: 'ADA' };

describeApp('A serializer', null, (app) => {
  const start = (imports, controller: unknown = Users) => app.start({ imports, controllers: [controller as never] });

  it('may be transient', async () => {
    await start([SerializerModule.forRoot({ serializers: { Transient } })]);
    expect((await app.get('/')).body).toEqual(LOUD);
  });

  for (const type of [Scoped, Nosy]) {
    const refusal = new RegExp(`Users.find needs one registry .* ${type.name} is request-scoped.*context`);

    it(`such as ${type.name}, built for each request, is refused at start-up where a route needs it`, async () => {
      await expectAsync(start([SerializerModule.forRoot({ serializers: { type } })])).toBeRejectedWithError(refusal);
    });

    it(`such as ${type.name} is refused in a feature too`, async () => {
      const imports = [SerializerModule.forFeature({ serializers: { type } }), SerializerModule.forRoot()];
      await expectAsync(start(imports)).toBeRejectedWithError(refusal);
    });
  }

  it('that injects the request serves an application that only injects Serializer', async () => {
    await start([SerializerModule.forRoot({ serializers: { Nosy } })], ByHand);
    expect((await app.get('/')).body).toEqual(LOUD);
  });

  if (nestHas("ModuleRef.create's refusal of a class that injects the request")) {
    it('that injects the request is refused from a factory', async () => {
      const root = SerializerModule.forRootAsync({ useFactory: () => ({ serializers: { Nosy } }) });
      await expectAsync(start([root])).toBeRejectedWithError(/Nosy.*request-scoped/s);
    });
  }

  it('cannot come from a factory that injects the request', async () => {
    const root = SerializerModule.forRootAsync({ inject: [REQUEST], useFactory: () => ({}) });
    await expectAsync(start([root])).toBeRejectedWithError(/forRootAsync injects a request-scoped provider/);
  });

  it("of a lazy module's feature, which Nest passes over, is warned of", async () => {
    @Module({
      imports: [SerializerModule.forFeature({ serializers: { Loud } })],
      providers: [{ provide: 'ada', inject: [Serializer], useFactory: (serializer) => serializer.serialize(ada()) }],
    })
    class Lazy {}
    await start([SerializerModule.forRoot()]);
    const lazy = await app.nest.get(LazyModuleLoader).load(() => Lazy);
    if (nestHas('global providers that come first in a lazy module')) expect(lazy.get('ada')).toEqual(PUBLIC);
    expect(app.logged).toEqual([jasmine.stringMatching(/Lazy is loaded lazily/)]);
  });
});

describe('A test that overrides Serializer', () => {
  async function answerWith(serializer: object, controller: unknown, imports = []) {
    const module = await Test.createTestingModule({
      imports: [...imports, SerializerModule.forRoot()],
      controllers: [controller as never],
    })
      .overrideProvider(Serializer)
      .useValue(serializer)
      .compile();
    const app = module.createNestApplication({ logger: false, forceCloseConnections: true });
    try {
      await app.listen(0, '127.0.0.1');
      return await (await fetch(await app.getUrl())).json();
    } finally {
      await app.close();
    }
  }

  it('has its routes served by the registry that it gives', async () => {
    const loud = SerializerFactory({ loud: new Loud() });
    expect(await answerWith(loud, Users)).toEqual(LOUD);
    expect(await answerWith(loud, Users, [SerializerModule.forFeature({})])).toEqual(LOUD);
  });

  it('may give a mock, unless a route needs the registry', async () => {
    const mock = { serialize: () => ({ mocked: true }) };
    expect(await answerWith(mock, ByHand)).toEqual({ mocked: true });
    await expectAsync(answerWith(mock, Users)).toBeRejectedWithError(
      /Users.find needs a real registry.*SerializerFactory/,
    );
  });
});
