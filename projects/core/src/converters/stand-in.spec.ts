import { DateFormat, dateMapper, enumOf, integer, mapOf, taggedUnion, toJsonSchema, unionOf } from 'wireform';
import { booleanAs, dotNetDate, nullAs, numberText } from 'wireform/dialect';
import { xml } from 'wireform/xml';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines("a format's types", (registry) => {
  const types = { Date: dotNetDate, boolean: booleanAs('J', 'N'), number: numberText({ decimal: ',' }) };
  const erp = (type, format = { types }, serializers = {}) =>
    registry(serializers, { formats: { erp: format } }).mapper(type, 'erp');

  it('stand in at every depth, in every encoding, and in no other format', () => {
    const Order = modelOf({ paid: Boolean, lines: [modelOf({ price: Number, at: Date })] });
    const wire = { paid: 'J', lines: [{ price: '1,5', at: '/Date(0)/' }] };
    const mapper = erp(Order);
    const order = mapper.deserialize(wire);
    expect([order.paid, { ...order.lines[0] }]).toEqual([true, { price: 1.5, at: new Date(0) }]);
    expect(mapper.serialize(order)).toEqual(wire);
    expect(JSON.parse(mapper.encode(order))).toEqual(wire);
    expect(mapper.decode(mapper.encode(order, xml()), xml())).toEqual(order);
    expect(registry({}, { formats: { erp: { types } } }).serialize(order).paid).toBeTrue();
  });

  it('leave integers, enums, tags, keys and a spelling of its own alone', () => {
    const Cat = modelOf({ kind: Number });
    const mapper = erp(
      modelOf({
        id: integer,
        level: enumOf([1, 2]),
        pet: taggedUnion('kind', { 1: Cat }),
        rates: mapOf(Number, Number),
        own: booleanAs(1, 0),
      }),
    );
    const wire = { id: 7, level: 2, pet: { kind: 1 }, rates: { 0.5: '0,25' }, own: 1 };
    expect(mapper.serialize(mapper.deserialize(wire))).toEqual(wire);
  });

  it("keep an integer's range, a field's bounds and the schema", () => {
    const mapper = erp(modelOf({ n: { type: integer, max: 5000 } }), {
      types: { integer: numberText({ group: ',' }) },
    });
    expect(mapper.deserialize({ n: '1,000' }).n).toBe(1000);
    expect(issuesOf(() => mapper.deserialize({ n: '1.5' }))).toEqual(['n: invalid_value']);
    expect(issuesOf(() => mapper.serialize({ n: 1.5 }))).toEqual(['n: invalid_value']);
    expect(issuesOf(() => mapper.deserialize({ n: '6,000' }))).toEqual(['n: too_big']);
    expect(Object.values(toJsonSchema(mapper).$defs)[0].properties.n.type).toBe('string');
  });

  it('come after hand-written serializers', () => {
    const shout = writerOf([Boolean], () => 'YES');
    expect(erp([Boolean], { types }, { shout }).serialize([true])).toEqual(['YES']);
  });

  it('may be a mapper, also for a class', () => {
    class Money {
      constructor(readonly cents) {}
    }
    const money = { serialize: ({ cents }) => cents, deserialize: (cents) => new Money(cents) };
    const mapper = erp(modelOf({ at: Date, price: Money }), {
      types: { Date: dateMapper(DateFormat.UnixSeconds), Money: money },
    });
    expect({ ...mapper.deserialize({ at: 60, price: 5 }) }).toEqual({ at: new Date(60_000), price: new Money(5) });
    expect(mapper.serialize({ at: new Date(60_000), price: new Money(5) })).toEqual({ at: 60, price: 5 });
  });

  it('spell null only where the place allows it', () => {
    const Row = modelOf({ from: Date, to: { type: Date, nullable: true } });
    const mapper = erp(Row, { types: { Date: nullAs(dotNetDate, '') } });
    const wire = { from: '/Date(0)/', to: '' };
    expect(mapper.deserialize(wire).to).toBeNull();
    expect(mapper.serialize(mapper.deserialize(wire))).toEqual(wire);
    expect(issuesOf(() => mapper.deserialize({ from: '', to: '' }))).toEqual(['from: invalid_value']);
  });

  it('are told apart in a union by their kind on the wire, or refused', () => {
    const mapper = erp([unionOf(Boolean, integer)]);
    expect(mapper.serialize(mapper.deserialize(['N', 3]))).toEqual(['N', 3]);
    expect(() => erp(unionOf(Boolean, String)).deserialize('N')).toThrowError(/two members of the kind 'string'/);
  });

  it('are refused where they could never serve', () => {
    expect(() => erp(Date, { types: { Boolean: booleanAs(1, 0) } })).toThrowError(/cannot use 'Boolean'/);
    expect(() => erp(Date, { types: { Date: booleanAs(1, 0) } }).deserialize(1)).toThrowError(/does not give a Date/);
  });
});

describeOnBothEngines("a format's nulls: 'omit'", (registry) => {
  const Row = modelOf({
    a: { type: String, nullable: true },
    b: { type: String, optional: true },
    c: { type: String, nullable: true, optional: true },
    d: { type: String, nullable: true, default: 'x' },
    e: nullAs(String, ''),
    hidden: { type: String, nullable: true, groups: ['admin'] },
  });
  const mapper = () => registry({}, { formats: { erp: { nulls: 'omit' } } }).mapper(Row, 'erp');

  it('leaves null out, unless the field spells it or would read back as its default', () => {
    const nulls = { a: null, b: null, c: null, d: null, e: null };
    expect([mapper().serialize(nulls), mapper().encode(nulls)]).toEqual([{ d: null, e: '' }, '{"d":null,"e":""}']);
  });

  it('reads a missing field as null if it is in the view, nullable, required and without a default', () => {
    expect({ ...mapper().deserialize({}) }).toEqual({ a: null, d: 'x', e: null });
  });

  it('changes neither patch nor partial', () => {
    expect(mapper().patch({ a: 'x' }, {})).toEqual({ a: 'x' });
    expect([mapper().partial().deserialize({}), mapper().partial().serialize({ a: null })]).toEqual([{}, { a: null }]);
  });
});
