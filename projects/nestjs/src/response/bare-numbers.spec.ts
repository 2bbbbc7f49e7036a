import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, NotFoundException, UseInterceptors } from '@nestjs/common';
import { Keyv } from 'keyv';
import { setImmediate } from 'node:timers/promises';
import { map } from 'rxjs';
import { AbstractSerializer, Field } from 'wireform';
import { bareNumber } from 'wireform/dialect';
import { Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';

class Price {
  @Field(bareNumber(BigInt)) id = 698657677329752065n;
  @Field(bareNumber(String)) net = '1.10';
  @Field(String) label = '1.10';
}

class Box {
  constructor(readonly price: Price) {}
}

class BoxSerializer extends AbstractSerializer {
  types = [Box];
  override supportsSerialize = (value: unknown) => value instanceof Box;
  override serialize = (box: Box, format, context) => ({
    boxed: this._serializer.serialize(box.price, format, context),
  });
}

const PRICE = '{"id":698657677329752065,"net":1.10,"label":"1.10"}';

const mapping = (change) => ({ intercept: (_, next) => next.handle().pipe(map((data) => change(data))) });

let calls: number;

// prettier-ignore
@Controller()
class Prices {
  @Get('typed') @Serialize(Price) typed() { return new Price(); }
  @Get('untyped') @Serialize() untyped() { return [new Price(), new Price()]; }
  @Get('boxed') @Serialize() boxed() { return new Box(new Price()); }
  @Get('lone') @Serialize(bareNumber(String)) lone() { return '1.10'; }
  @Get('list') @Serialize([bareNumber(String)]) list() { return ['1.10', '2']; }
  @Get('copied') @UseInterceptors(mapping((price) => ({ ...price }))) @Serialize() copied() { return new Price(); }
  @Get('cached') @UseInterceptors(CacheInterceptor) @Serialize(Price) cached() { calls++; return new Price(); }
}

describeApp('A bareNumber', null, (app) => {
  const textAt = async (path: string) => (await app.get(path)).text;
  const startWith = (...changes) =>
    app.start({
      imports: [
        SerializerModule.forRoot({ serializers: { BoxSerializer } }),
        CacheModule.register({ stores: [new Keyv()] }),
      ],
      controllers: [Prices],
      prepare: (nest) => void nest.useGlobalInterceptors(...changes.map(mapping)),
    });

  it('has no quotes under a global interceptor, which sees its digits as text', async () => {
    const seen = [];
    await startWith((data) => (seen.push(data), data));
    const texts = [];
    for (const path of ['/typed', '/untyped', '/boxed', '/lone', '/list', '/copied']) texts.push(await textAt(path));
    expect(texts).toEqual([PRICE, `[${PRICE},${PRICE}]`, `{"boxed":${PRICE}}`, '1.10', '[1.10,2]', PRICE]);
    const data = { id: '698657677329752065', net: '1.10', label: '1.10' };
    expect([seen[0], seen[2]]).toEqual([data, { boxed: data }]);
  });

  it('has no quotes in an envelope, whose own text keeps them', async () => {
    await startWith((data) => ({ version: '1.10', at: new Date(0), none: undefined, data: structuredClone(data) }));
    expect(await textAt('/typed')).toBe(`{"version":"1.10","at":"1970-01-01T00:00:00.000Z","data":${PRICE}}`);
  });

  it('has no quotes under a key that an interceptor has renamed', async () => {
    await startWith((data) => Object.fromEntries(Object.entries(data).map(([key, it]) => [key.toUpperCase(), it])));
    expect(await textAt('/typed')).toBe(PRICE.toUpperCase());
  });

  it('has no quotes on a cached route, on a miss and on a hit', async () => {
    calls = 0;
    await startWith();
    const miss = await textAt('/cached');
    await setImmediate();
    expect([miss, await textAt('/cached'), calls]).toEqual([PRICE, PRICE, 1]);
  });

  it('leaves the body of a later exception alone', async () => {
    await startWith(({ net }) => {
      throw new NotFoundException({ net });
    });
    expect(await textAt('/typed')).toBe('{"net":"1.10"}');
  });
});
