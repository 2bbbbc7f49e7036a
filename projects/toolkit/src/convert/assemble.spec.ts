import { of } from 'rxjs';
import { Exclude, Field, InvalidArgumentError, mapOf, SerializerFactory, setOf } from 'wireform';
import { Assemble, toAssemble, toNumber, toString } from 'wireform/convert';
import { issuesOf } from '../../../core/test/testing/engines.js';

class Plant {
  @Field(String) species: string;
  @Field(Number) height: number;
}

const plant = (species, height?) => Object.assign(new Plant(), { species, height });

describe('toAssemble', () => {
  it('leaves missing fields undefined, even with no data at all', () => {
    expect(toAssemble(Plant, { species: 'fern' })).toEqual(plant('fern'));
    expect([toAssemble(Plant), toAssemble(Plant, null)]).toEqual([plant(undefined), plant(undefined)]);
  });

  it('drops undeclared and excluded keys', () => {
    class Gardener {
      @Field(String) name: string;
      @Exclude() wage: number;
    }
    expect({ ...toAssemble(Gardener, { name: 'Kim', wage: 20, pin: 1 }) }).toEqual({ name: 'Kim', wage: undefined });
  });

  it('assembles nested models, arrays of them, and an array at the top', () => {
    class Bed {
      @Field(() => Plant) tallest: Plant;
      @Field([Plant]) plants: Plant[];
    }
    const bed = toAssemble(Bed, { tallest: { species: 'elm', pin: 1 }, plants: [{ height: 3 }] });
    expect([bed.tallest, bed.plants]).toEqual([plant('elm'), [plant(undefined, 3)]]);
    expect(toAssemble(Plant, [{ species: 'elm' }])).toEqual([plant('elm')]);
  });

  it('assembles the items of sets and maps, given as such or as JSON', () => {
    class Garden {
      @Field(setOf(Plant)) wild: Set<Plant>;
      @Field(mapOf(Number, Plant)) potted: Map<number, Plant>;
    }
    const row = { species: 'moss', pin: 1 };
    const expected = Object.assign(new Garden(), {
      wild: new Set([plant('moss')]),
      potted: new Map([[4, plant('moss')]]),
    });
    expect(toAssemble(Garden, { wild: new Set([row]), potted: new Map([[4, row]]) })).toEqual(expected);
    expect(toAssemble(Garden, { wild: [row], potted: { 4: row } })).toEqual(expected);
  });

  it('converts values through hooks, and takes defaults for missing ones', () => {
    class Seed {
      @Field(String, { beforeDeserialize: (kind) => toString(kind, 'mixed'), default: 'mixed' }) kind: string;
      @Field(Number, { beforeDeserialize: (count) => toNumber(count), default: 0 }) count: number;
    }
    expect({ ...toAssemble(Seed) }).toEqual({ kind: 'mixed', count: 0 });
    expect({ ...toAssemble(Seed, { kind: null, count: '12' }) }).toEqual({ kind: 'mixed', count: 12 });
  });

  it('reports a wrong value, however many fields are missing before it', () => {
    const rows = [...Array.from({ length: 200 }, () => ({})), { height: 'tall' }];
    expect(issuesOf(() => toAssemble(Plant, rows))).toEqual(['200.height: invalid_type']);
  });

  it('does not make the registry lenient for others', () => {
    const serializer = SerializerFactory();
    expect(toAssemble(Plant, {}, { serializer })).toEqual(plant(undefined));
    expect(issuesOf(() => serializer.deserialize({}, Plant))).toEqual(['species: missing', 'height: missing']);
  });

  it('reads by the given registry, format and context', () => {
    const serializer = SerializerFactory(null, { formats: { nursery: { naming: 'PascalCase' } } });
    const options = { serializer, format: 'nursery', context: { coerce: true } };
    expect(toAssemble(Plant, { Species: 'elm', Height: '9' }, options)).toEqual(plant('elm', 9));
  });

  it('refuses a promise, an observable and a misplaced option', () => {
    expect(issuesOf(() => toAssemble(Plant, Promise.resolve({})))).toEqual([': promise']);
    expect(() => toAssemble(Plant, of({}))).toThrowError(InvalidArgumentError, /observable/);
    expect(() => toAssemble(Plant, {}, { groups: [] })).toThrowError(InvalidArgumentError, /'groups'/);
  });
});

describe('@Assemble', () => {
  it('assembles the defaults from a method that returns null', () => {
    class Crate {
      @Field(Number, { default: 0 }) weight: number;
    }
    class Shed {
      @Assemble(Crate) take() {
        return null;
      }
    }
    expect(new Shed().take()).toEqual(Object.assign(new Crate(), { weight: 0 }));
  });

  it('refuses a class that is not loaded yet', () => {
    expect(() => Assemble(undefined)).toThrowError(InvalidArgumentError, /circular/);
  });
});
