import { Exclude, Field, mapOf, setOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { instanceOf, modelOf } from '../testing/models.js';

class Plant {
  @Field(String) species;
}

const FERN = { species: 'fern', price: 4 };
const fern = instanceOf(Plant, { species: 'fern' });

describeOnBothEngines('coming from @vodyani/transformer', (registry) => {
  const serializer = registry();

  it('reads only declared properties, and no excluded one', () => {
    class Gardener {
      @Field(String) name;
      @Exclude() wage;
    }
    expect(serializer.deserialize({ name: 'Liv', wage: 1, age: 30 }, Gardener)).toEqual(
      instanceOf(Gardener, { name: 'Liv' }),
    );
  });

  it('leaves a missing property undefined when salvaging', () => {
    const { value } = serializer.mapper(modelOf({ name: String, age: Number })).salvage({ name: 'Liv' });
    expect([value.name, value.age]).toEqual(['Liv', undefined]);
  });

  for (const [what, type, data, value] of [
    ['an object', Plant, FERN, fern],
    ['an array', [Plant], [FERN], [fern]],
    ['a set', setOf(Plant), [FERN], new Set([fern])],
    ['a map', mapOf(String, Plant), { north: FERN }, new Map([['north', fern]])],
  ]) {
    it(`builds the instances in ${what}`, () => {
      expect(serializer.deserialize({ beds: data }, modelOf({ beds: type })).beds).toEqual(value);
    });
  }

  it('builds instances from a Set or Map of plain rows by writing it first', () => {
    const mapper = serializer.mapper(modelOf({ set: setOf(Plant), map: mapOf(String, Plant) }));
    const rows = { set: new Set([FERN]), map: new Map([['north', FERN]]) };
    expect({ ...mapper.deserialize(mapper.serialize(rows)) }).toEqual({
      set: new Set([fern]),
      map: new Map([['north', fern]]),
    });
    expect(issuesOf(() => mapper.deserialize(rows))).toEqual(['set: invalid_type', 'map: invalid_type']);
  });

  it('transforms what is sent, and takes a default for what is not', () => {
    class Pot {
      @Field(String, { default: 'clay', beforeDeserialize: (value) => String(value ?? 'clay') }) material;
      @Field(Number, { default: 0, coerce: true }) litres;
    }
    const pots = serializer.deserialize([{}, { material: null, litres: '3' }, { material: 5 }], [Pot]);
    expect(pots.map(Object.values)).toEqual([
      ['clay', 0],
      ['clay', 3],
      ['5', 0],
    ]);
  });
});
