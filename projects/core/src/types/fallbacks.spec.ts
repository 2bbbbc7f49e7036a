import { enumOf, taggedUnion, toJsonSchema } from 'wireform';
import { csv } from 'wireform/csv';
import { xml } from 'wireform/xml';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('an enum with options', (registry) => {
  const state = enumOf(['open', 'other'], { name: 'State', fallback: 'other' });

  it('reads a newer value as its fallback, except in a request', () => {
    const serializer = registry();
    expect(serializer.deserialize(['open', 'new'], [state])).toEqual(['open', 'other']);
    expect(issuesOf(() => serializer.deserialize(['new'], [state], null, { request: true }))).toEqual([
      '0: invalid_value',
    ]);
    expect(issuesOf(() => serializer.deserialize([null, {}], [state])).length).toBe(2);
    expect(issuesOf(() => serializer.mapper(state).serialize('new'))).toEqual([': invalid_value']);
  });

  it('is defined once under its name', () => {
    const { $defs } = toJsonSchema(
      registry().mapper(modelOf({ a: state, b: enumOf(['open', 'other'], { name: 'State' }) })),
    );
    expect($defs.State).toEqual({ type: 'string', enum: ['open', 'other'] });
    expect(Object.keys($defs).length).toBe(2);
  });

  it('refuses a fallback that is no member', () => {
    const Task = modelOf({ state: enumOf(['a'], { fallback: 'b' }) }, { name: 'Task' });
    expect(() => registry().deserialize({}, Task)).toThrowError(/Task\.state has an enum whose fallback/);
  });
});

describeOnBothEngines("a union's tag", (registry) => {
  const Cat = modelOf({ lives: Number });
  const Dog = modelOf({ name: String });
  const Other = modelOf({ kind: String });
  const roundTrips = (type, wire, encodings = [xml(), csv()]) => {
    const mapper = registry().mapper([type], null, { unknownKeys: 'error' });
    const values = mapper.deserialize(wire);
    expect(mapper.serialize(values)).toEqual(wire);
    for (const encoding of encodings) expect(mapper.decode(mapper.encode(values, encoding), encoding)).toEqual(values);
    return values;
  };

  it('is a number or a boolean where the member declares it so, and still reads as text', () => {
    const One = modelOf({ k: enumOf([1]) });
    const type = taggedUnion('k', { 1: One, true: modelOf({ k: Boolean }), 3: Cat });
    roundTrips(type, [{ k: 1 }, { k: true }, { k: '3', lives: 9 }]);
    expect(registry().deserialize({ k: '1' }, type)).toEqual(Object.assign(new One(), { k: 1 }));
  });

  it('may be an exact path, which no naming changes', () => {
    const wire = [
      { attributes: { type: 'cat' }, lives: 9 },
      { attributes: { type: 'dog' }, name: 'Rex' },
    ];
    const pets = roundTrips(taggedUnion(['attributes', 'type'], { cat: Cat, dog: Dog }), wire);
    expect([pets[0] instanceof Cat, pets[1] instanceof Dog]).toEqual([true, true]);
    const mapper = registry({}, { formats: { net: { naming: 'PascalCase' } } }).mapper(
      taggedUnion(['$type'], { Cat }),
      'net',
    );
    expect(mapper.serialize(pets[0])).toEqual({ $type: 'Cat', Lives: 9 });
  });

  it('may lead to another union', () => {
    const type = taggedUnion('group', { pet: taggedUnion('kind', { cat: Cat, dog: Dog }), plant: modelOf({}) });
    const [dog] = roundTrips(type, [{ group: 'pet', kind: 'dog', name: 'Rex' }, { group: 'plant' }]);
    expect(issuesOf(() => registry().deserialize({ group: 'pet' }, type))).toEqual(['kind: missing']);
    expect(registry().mapper(type).patch(dog, { name: 'Bo' }).name).toBe('Bo');
    expect(toJsonSchema(registry().mapper(type)).anyOf.length).toBe(3);
  });

  it('reads as the fallback when it is unknown, except in a request', () => {
    const type = taggedUnion('kind', { cat: Cat }, { fallback: Other });
    expect(roundTrips(type, [{ kind: 'cat', lives: 9 }, { kind: 'fish' }])[1]).toBeInstanceOf(Other);
    expect(issuesOf(() => registry().deserialize({}, type))).toEqual(['kind: missing']);
    expect(issuesOf(() => registry().deserialize({ kind: 'fish' }, type, null, { request: true }))).toEqual([
      'kind: invalid_value',
    ]);
  });

  it('is an issue when a fallback is written that does not hold it', () => {
    const mapper = registry().mapper(taggedUnion('kind', { cat: Cat }, { fallback: modelOf({}) }));
    expect(issuesOf(() => mapper.serialize(mapper.deserialize({ kind: 'fish' })))).toEqual(['kind: missing']);
  });
});
