import { integer, toJsonSchema, trimmed } from 'wireform';
import { csv } from 'wireform/csv';
import { bareNumber, booleanAs, dotNetDate, enumAs, listText, nullAs, numberText } from 'wireform/dialect';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('a spelling', (registry) => {
  const field = (type, options = {}) => registry().mapper(modelOf({ v: { type, ...options } }));
  const read = (type, v) => field(type).deserialize({ v }).v;
  const write = (type, v) => field(type).serialize({ v }).v;
  const both = (type, wire, value) => expect([read(type, wire), write(type, value)]).toEqual([value, wire]);
  const refuses = (type, ...wires) =>
    wires.forEach((wire) =>
      expect(issuesOf(() => read(type, wire)).length)
        .withContext(wire)
        .toBe(1),
    );

  it('reads and writes a boolean as two values, and no others', () => {
    both(booleanAs('Y', 'N'), 'N', false);
    both(booleanAs(1, 0), 1, true);
    refuses(booleanAs('Y', 'N'), 'y', true, '');
    refuses(booleanAs(1, 0), '1');
    expect(issuesOf(() => write(booleanAs(1, 0), 1))).toEqual(['v: invalid_type']);
    expect(() => booleanAs(1, '1')).toThrowError(/differ as text/);
  });

  it('takes a blank cell for false where that is its spelling', () => {
    const rows = registry().mapper([modelOf({ id: Number, locked: booleanAs('X', '') })]);
    const text = 'id,locked\r\n1,X\r\n2,\r\n';
    expect(rows.decode(text, csv()).map((row) => row.locked)).toEqual([true, false]);
    expect(rows.encode(rows.decode(text, csv()), csv())).toBe(text);
  });

  it("knows an enum's values by keys, names or numbers", () => {
    enum Level {
      Low,
      High,
    }
    both(enumAs({ O: 'open', C: 'closed' }), 'C', 'closed');
    both(enumAs(Level), 'Low', Level.Low);
    both(enumAs(new Map([[7, 'open']])), 7, 'open');
    refuses(enumAs(Level), '0', 0, 'constructor');
    expect(errorOf(() => read(enumAs(Level), 'x')).issues[0].params).toEqual({ allowed: ['Low', 'High'] });
  });

  const dollars = numberText({ prefix: '$', group: ',', scale: 2, negative: 'parentheses' });
  const euros = numberText({ decimal: ',', group: ' ', scale: 2, suffix: ' €' });

  it('reads and writes amounts', () => {
    both(dollars, '($1,200.50)', -1200.5);
    both(euros, '-1 234 567,22 €', -1234567.22);
    both(numberText({ prefix: '£', scale: 2 }), '£5.00', 5);
    both(numberText({ decimal: ',', negative: 'trailing' }), '10,5-', -10.5);
    both(numberText({ prefix: 'Fr. ', group: "'" }), "Fr. 1'000.5", 1000.5);
    both(numberText(), '0.0000001', 1e-7);
    both(numberText(), '1500000000000000000000', 1.5e21);
    expect([read(dollars, '$1200.5'), read(euros, '1\u202f200\u00a0€')]).toEqual([1200.5, 1200]);
  });

  it('refuses an amount that is spelt otherwise', () => {
    refuses(numberText({ group: ',' }), '1,5', '1,2345', '0,123', '12,34,567', '1e3', '', '5.', ' 5', '--5', 5);
    refuses(dollars, '$1.005', '-$5.00', '5.00', '($5.00');
    expect(issuesOf(() => read(numberText(), '12345678901234567.89'))).toEqual(['v: imprecise']);
  });

  it("drops a float's noise, and no digit that counts", () => {
    const cents = numberText({ scale: 2 });
    const noisy = [0.1 + 0.2, 1000000.1 - 1000000, 0.3 - 0.2 - 0.1, 1.1 * 1.1];
    expect(noisy.map((value) => write(cents, value))).toEqual(['0.30', '0.10', '0.00', '1.21']);
    for (const value of [1.005, 1e-9, 1 / 3, 1234567890123.456]) {
      expect(issuesOf(() => write(cents, value))).toEqual(['v: imprecise']);
    }
  });

  it('keeps the bounds of its field', () => {
    expect(issuesOf(() => field(dollars, { min: 0 }).deserialize({ v: '($1.00)' }))).toEqual(['v: too_small']);
  });

  it('carries a bare number digit for digit', () => {
    const mapper = registry().mapper(modelOf({ id: bareNumber(BigInt), prices: [bareNumber(String)] }));
    const text = '{"id":698657677329752065,"prices":[1.50,2,1e3,0.10000000000000000001,-0,1e+21]}';
    const value = mapper.decode(text);
    expect({ ...value }).toEqual({
      id: 698657677329752065n,
      prices: ['1.50', '2', '1e3', '0.10000000000000000001', '-0', '1e+21'],
    });
    expect(mapper.encode(value)).toBe(text);
    expect(mapper.encode(mapper.decode(text, ndjson()), ndjson())).toBe(`${text}\n`);
    expect(mapper.decode(mapper.encode(value, msgpack()), msgpack())).toEqual(value);
    expect(mapper.deserialize(JSON.parse(JSON.stringify(mapper.serialize(value))))).toEqual(value);
    expect(issuesOf(() => mapper.deserialize(JSON.parse(text)))).toContain('id: imprecise');
  });

  it('never lets text pass for a bare number', () => {
    expect(issuesOf(() => field(bareNumber(String)).encode({ v: '1,"admin":true' }))).toEqual(['v: invalid_value']);
    expect(issuesOf(() => field(bareNumber(BigInt)).decode('{"v":1.5}'))).toEqual(['v: invalid_value']);
  });

  it('reads every marker as null, and writes the first', () => {
    const date = nullAs(Date, '', '0000-00-00');
    both(date, '', null);
    both(date, '1970-01-01T00:00:00.000Z', new Date(0));
    expect([read(date, '0000-00-00'), read(date, null)]).toEqual([null, null]);
    both(nullAs(modelOf({ a: Number }), []), [], null);
    expect(read(nullAs(trimmed(String), ''), '  ')).toBe(null);
    expect(field(date).encode({ v: null })).toBe('{"v":""}');
    expect(issuesOf(() => write(nullAs(integer, -1), -1))).toEqual(['v: ambiguous']);
  });

  it('patches with a marker, and past it', () => {
    const mapper = field(nullAs(modelOf({ a: Number, b: Number }), '', {}));
    expect(mapper.patch({ v: { a: 1, b: 2 } }, { v: { a: 3 } })).toEqual({ v: { a: 3, b: 2 } });
    expect(mapper.patch({ v: { a: 1, b: 2 } }, { v: '' })).toEqual({ v: null });
  });

  it('splits and joins a list', () => {
    both(listText(integer, ','), '1,2', [1, 2]);
    both(listText(String, '|'), '', []);
    both(listText(booleanAs('Y', 'N'), ''.padEnd(1)), 'Y N', [true, false]);
    expect(issuesOf(() => read(listText(integer, ','), '1,x'))).toEqual(['v.1: invalid_type']);
    expect(issuesOf(() => write(listText(String, ','), ['a,b']))).toEqual(['v.0: ambiguous']);
    expect(issuesOf(() => write(listText(String, ','), ['']))).toEqual(['v: ambiguous']);
    expect(issuesOf(() => field(listText(integer, ','), { max: 1 }).deserialize({ v: '1,2' }))).toEqual(['v: too_big']);
  });

  it("reads .NET's dates, whose offset does not move them", () => {
    both(dotNetDate, '/Date(-86400000)/', new Date(-86400000));
    expect(read(dotNetDate, '/Date(86400000+0100)/')).toEqual(new Date(86400000));
    refuses(dotNetDate, '/Date()/', '/Date(9999999999999999)/', 86400000);
  });

  it('states its schema', () => {
    const schemaOf = (type) => {
      const { $schema, ...schema } = toJsonSchema(registry().mapper(type));
      return schema;
    };
    expect(schemaOf(booleanAs('Y', 'N'))).toEqual({ type: 'string', enum: ['Y', 'N'] });
    expect(schemaOf(nullAs(integer, ''))).toEqual({ anyOf: [{ type: 'integer' }, { const: '' }] });
    expect(new RegExp(schemaOf(dollars).pattern, 'u').test('($1,200.50)')).toBeTrue();
  });

  it('is named where a built-in type refuses it, but not to the sender of a request', () => {
    const cases = [
      [Number, '$1,200.50', 'numberText'],
      [Boolean, 'Y', 'booleanAs'],
      [Date, '02.01.20', 'dateText'],
      [Date, '/Date(0)/', 'dotNetDate'],
      [Date, 1577934245, 'UnixSeconds'],
      [Date, '0000-00-00 00:00:00', 'nullAs'],
      [modelOf({}), [], 'nullAs'],
    ];
    for (const [type, wire, advice] of cases) {
      expect(errorOf(() => read(type, wire)).message).toContain(advice);
      expect(errorOf(() => registry().deserialize(wire, type, null, { request: true })).message).not.toContain(advice);
    }
  });
});
