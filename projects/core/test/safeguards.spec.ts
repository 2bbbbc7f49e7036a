import {
  arrayMapperOf,
  createMapper,
  defineModel,
  enumOf,
  Field,
  integer,
  recordOf,
  taggedUnion,
  tupleOf,
} from 'wireform';
import { describeOnBothEngines, issuesOf } from './testing/engines.js';
import { ADMIN, modelOf, refusalOf } from './testing/models.js';
import { readerOf } from './testing/serializers.js';

describeOnBothEngines('what a salvage keeps', (registry) => {
  const salvage = (field, qty, compact = true) => {
    const { value } = registry()
      .mapper([modelOf({ qty: field })])
      .salvage([{ qty }], { compact });
    return value.map((item) => item.qty);
  };

  it('passes the checks of its field once the failed items are gone', () => {
    expect(salvage({ type: [Number], max: 2 }, [1, 2, 3, 'x'])).toEqual([]);
    expect(salvage({ type: [Number], min: 2 }, [1, 'x'])).toEqual([]);
    expect(salvage({ type: [Number], validate: (items) => items.length % 2 === 0 }, [1, 'x'])).toEqual([]);
    expect(salvage({ type: [Number], max: 2 }, [1, 'x', 2])).toEqual([[1, 2]]);
  });

  it('has been through its hook', () => {
    expect(salvage({ type: [Number], afterDeserialize: (items) => items.join('+') }, [1, 'x', 2])).toEqual(['1+2']);
  });

  it('is within its bounds also where failed items keep their slots', () => {
    expect(salvage({ type: [Number], max: 2 }, [1, 2, 3, 'x'], false)).toEqual([undefined]);
    expect(salvage({ type: [Number], max: 2 }, [1, 'x'], false)).toEqual([[1, undefined]]);
  });
});

describeOnBothEngines('a value over its max', (registry) => {
  it('meets no later check', () => {
    const validate = jasmine.createSpy('validate');
    const Signup = modelOf({ email: { type: String, max: 254, pattern: /^\S+@\S+\.\S+$/, validate } });
    expect(issuesOf(() => registry().deserialize({ email: `${'@.'.repeat(200)} ` }, Signup))).toEqual([
      'email: too_big',
    ]);
    expect(validate).not.toHaveBeenCalled();
  });
});

describeOnBothEngines("what a user's code reads", (registry) => {
  const parse = (text) => new Date(text);
  const loose = createMapper({ serialize: String, deserialize: parse });

  it('is never an invalid date', () => {
    const Model = modelOf({
      mapped: loose,
      listed: arrayMapperOf(loose),
      claimed: Date,
      hooked: { type: String, afterDeserialize: parse },
    });
    const data = { mapped: 'x', listed: ['x'], claimed: 'x', hooked: 'x' };
    expect(issuesOf(() => registry({ dates: readerOf([Date], parse) }).deserialize(data, Model))).toEqual(
      ['mapped', 'listed.0', 'claimed', 'hooked'].map((path) => `${path}: invalid_value`),
    );
  });

  it('does not slip past a bound as NaN', () => {
    const Model = modelOf({ size: { type: createMapper({ serialize: String, deserialize: Number }), min: 1 } });
    expect(issuesOf(() => registry().deserialize({ size: 'x' }, Model))).toEqual(['size: too_small']);
  });
});

describeOnBothEngines('a JSON number with more digits than a double holds', (registry) => {
  const serializer = registry();
  const COERCE = { coerce: true };

  it('is read into a coerced String digit for digit, wherever that stands', () => {
    const Line = modelOf({ sum: { type: String, name: ['total', 'sum'], aliases: ['sum'], coerce: true } });
    const type = tupleOf(Line, recordOf([taggedUnion('kind', { line: Line })]), Number);
    const text =
      '[{"total":{"sum":12345678901234567.89}},{"a":[{"kind":"line","sum":12345678901234567.88}]},0.1000000000000000001]';
    const [first, { a }, number] = serializer.decode(text, type);
    expect([first.sum, a[0].sum, number]).toEqual(['12345678901234567.89', '12345678901234567.88', 0.1]);
    expect(serializer.mapper(String, null, COERCE).decode('-1234567890.1234567891')).toBe('-1234567890.1234567891');
  });

  it('is no String without coerce', () => {
    expect(issuesOf(() => serializer.decode('[12345678901234567.89]', [String]))).toEqual(['0: invalid_type']);
  });

  it('does not pass for the whole number that it rounds to', () => {
    const text = '[4503599627370497.5, 1.00000000000000000001, 1e-400, 2.00000000000000000001]';
    expect(issuesOf(() => serializer.decode(text, tupleOf(BigInt, integer, integer, enumOf([2]))))).toEqual(
      [0, 1, 2, 3].map((index) => `${index}: invalid_value`),
    );
    expect(serializer.decode('[2.00000000000000000000]', [integer])).toEqual([2]);
  });
});

describeOnBothEngines('a property that is declared twice', (registry) => {
  it('keeps the options of both, in either order', () => {
    class Account {
      @Field(String, { name: 'mail' }) @Field(String, { groups: ['admin'] }) email = 'a';
      @Field(String, { groups: ['admin'] }) @Field(String, { name: 'tel' }) phone = '1';
      @Field(String, { groups: ['admin'] }) fax = '2';
    }
    defineModel(Account, { fields: { fax: String } });
    expect(registry().serialize(new Account())).toEqual({});
    expect(registry().serialize(new Account(), null, ADMIN)).toEqual({ mail: 'a', tel: '1', fax: '2' });
  });

  it('is refused where the two disagree on who gets it', () => {
    const declare = () => {
      class Account {
        @Field(String, { groups: ['staff'] }) @Field(String, { groups: ['admin'] }) email = 'a';
      }
      return Account;
    };
    expect(refusalOf(declare)).toBe('email is declared twice, and the two differ in groups. Write one @Field.');
  });
});
