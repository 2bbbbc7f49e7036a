import { toJsonSchema } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { xml } from 'wireform/xml';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('a flattened field', (registry) => {
  const Address = modelOf({ city: String, zip: Number, code: { type: String, groups: ['admin'] } });
  const parentOf = (options = {}, others = {}, model = {}) =>
    modelOf({ name: String, address: { type: Address, flatten: true, ...options }, ...others }, model);
  const Shop = parentOf();
  const wire = { name: 'A', city: 'Oslo', zip: 1 };

  it("has its keys among its parent's, in every encoding", () => {
    const mapper = registry().mapper(Shop);
    const shop = mapper.deserialize(wire);
    expect(shop.address).toEqual(Object.assign(new Address(), { city: 'Oslo', zip: 1 }));
    expect(mapper.encode({ ...shop, address: { ...shop.address, code: 'x' } })).toBe(JSON.stringify(wire));
    expect(mapper.encode(shop, form())).toBe('name=A&city=Oslo&zip=1');
    for (const encoding of [csv(), xml(), form()])
      expect(mapper.decode(mapper.encode(shop, encoding), encoding)).toEqual(shop);
    const [schema] = Object.values(toJsonSchema(mapper).$defs);
    expect([Object.keys(schema.properties), schema.required]).toEqual([Object.keys(wire), Object.keys(wire)]);
  });

  it("shares its parent's paths and unknown keys", () => {
    const read = (data) => issuesOf(() => registry().deserialize(data, Shop, null, { unknownKeys: 'error' }));
    expect(read({ ...wire, zip: 'x', code: 'c' })).toEqual(['zip: invalid_type', 'code: unknown_key']);
  });

  it('is patched in place, and is partial', () => {
    const mapper = registry().mapper(Shop);
    const shop = mapper.deserialize(wire);
    const { address } = shop;
    expect(mapper.serialize(mapper.patch(shop, { zip: 2 }))).toEqual({ ...wire, zip: 2 });
    expect(shop.address).toBe(address);
    expect(mapper.patch({ name: 'A' }, { name: 'B' })).toEqual({ name: 'B' });
    expect([{ name: 'B' }, { zip: 2 }].map(mapper.partial().deserialize)).toEqual([
      { name: 'B' },
      { address: { zip: 2 } },
    ]);
  });

  it('is not kept as unknown outside the view', () => {
    const mapper = registry({}, { formats: { erp: { keepUnknown: true } } }).mapper(
      parentOf({ groups: ['admin'] }),
      'erp',
    );
    expect(mapper.serialize(mapper.deserialize({ ...wire, more: 1 }))).toEqual({ name: 'A', more: 1 });
  });

  it('is refused where it could not be told apart', () => {
    const use = (type) => () => registry().deserialize(wire, type);
    expect(use(parentOf({}, { code: String }))).toThrowError(/\.code and address\.code share the key 'code'/);
    expect(use(parentOf({}, { other: { type: Address, flatten: true } }))).toThrowError(
      /other\.city and address\.city/,
    );
    expect(use(parentOf({}, {}, { expose: 'all' }))).toThrowError(/address cannot be flattened beside expose/);
    expect(use(parentOf({ optional: true }))).toThrowError(
      /address is flattened, and so cannot have the option optional/,
    );
    expect(use(parentOf({ type: [Address] }))).toThrowError(/address is flattened, but is not always a model/);
    const Loop = modelOf({ self: { type: () => Loop, flatten: true } });
    expect(use(Loop)).toThrowError(/flattened into itself/);
  });
});
