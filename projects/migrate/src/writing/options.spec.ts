import 'reflect-metadata';
import { Controller, Get, SerializeOptions } from '@nestjs/common';
import { MessagePattern } from '@nestjs/microservices';
import { Expose, instanceToPlain, Type, type ClassTransformOptions } from 'class-transformer';
import { IsString } from 'class-validator';
import { SerializerFactory, taggedUnion } from 'wireform';
import { ClassTransformerSerializer, modelOf } from 'wireform/migrate';
import { Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../../../nestjs/src/testing/app.js';

class Key {
  @Expose() label: string = 'laptop';
  @IsString() _token: string = 'secret';
}

@Expose()
class Device {
  @IsString() model: string = 'X1';
}

class Member {
  @Expose() name: string = 'Ada';
  @Expose({ groups: ['admin'] }) email: string = 'ada@example.com';
  @Expose({ since: 2 }) handle: string = '@ada';
  @Expose() @Type(() => Key) keys: Key[] = [new Key()];
  @Expose() @Type(() => Device) device: Device = new Device();
}

const HIDING: ClassTransformOptions[] = [
  { excludePrefixes: ['_'] },
  { strategy: 'excludeAll' },
  { excludeExtraneousValues: true },
];

describe('modelOf, in a registry with a ClassTransformerSerializer,', () => {
  for (const options of [...HIDING, {}]) {
    it(`hides just what ${JSON.stringify(options)} hides`, () => {
      const serializer = SerializerFactory({ unmoved: new ClassTransformerSerializer(options) });
      expect(serializer.mapper(modelOf(Member)).serialize(new Member())).toEqual(
        instanceToPlain(new Member(), options),
      );
    });
  }
});

describeApp('@SerializeOptions, left beside modelOf,', null, (app) => {
  function start(
    options: ClassTransformOptions,
    { Handles = Get as typeof MessagePattern, view = {}, type = [modelOf(Member)], result = undefined } = {},
  ) {
    @Controller()
    @SerializeOptions(options)
    class Members {
      @Handles('members') @Serialize(type, view) list() {
        return result;
      }
    }
    return app.start({ imports: [SerializerModule.forRoot()], controllers: [Members] });
  }
  const refusal = /^Members.list has @SerializeOptions that hide (Key._token|Device.model), but/;

  for (const options of HIDING) {
    it(`is refused where ${JSON.stringify(options)} hid a property`, async () => {
      await expectAsync(start(options)).toBeRejectedWithError(refusal);
    });
  }

  it('is refused on a message handler too', async () => {
    await expectAsync(start(HIDING[0], { Handles: MessagePattern })).toBeRejectedWithError(refusal);
  });

  it("is refused where it hid a property of a union's fallback", async () => {
    const type = [taggedUnion('kind', { device: modelOf(Device) }, { fallback: modelOf(Key) })];
    await expectAsync(start(HIDING[0], { type })).toBeRejectedWithError(refusal);
  });

  it('still hides the keys of a plain object, and what its version lacks', async () => {
    class Page {
      @Expose() meta: object;
      @Expose({ since: 2 }) total: number;
    }
    const result = [{ meta: { size: 1, _cursor: 'secret' }, total: 1 }];
    await start({ ...HIDING[0], version: 1 }, { type: [modelOf(Page)], result });
    expect((await app.get('/members')).body).toEqual([{ meta: { size: 1 } }]);
  });

  it('is warned of for its groups and version', async () => {
    await start({ groups: ['admin'], version: 1 });
    expect(app.logged).toEqual([jasmine.stringContaining('has groups in'), jasmine.stringContaining('has version in')]);
  });

  it('passes where it makes no difference', async () => {
    await start({ excludePrefixes: ['$'], groups: ['admin'] }, { view: { groups: ['admin'] } });
    expect(app.logged).toEqual([]);
  });
});
