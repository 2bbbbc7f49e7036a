// A row is as good as an instance: what comes of one comes of the other, or is refused. Fewer columns never show more.
import { deepStrictEqual, notStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { defineModel, intersectionOf, omitOf, partialOf, SerializationError, SerializerFactory } from 'wireform';
import { expectAlways } from './testing/scenarios.js';

const COLUMNS = ['a', 'b', 'c'];

/** The ways in which a callback gets at a column, of its own object or of a nested one. */
const READS = {
  directly: (key) => (self) => self[key],
  'through a getter': (key) => (self) => self[`${key}Getter`],
  'through a method': (key) => (self) => self.valueAt(key),
  'through a copy': (key) => (self) => ({ ...self })[key],
  'of a nested model': (key) => (self) => self.inner[key],
  "through a nested model's getter": (key) => (self) => self.inner[`${key}Getter`],
  "through an item's getter": (key) => (self) => self.items[0][`${key}Getter`],
  "through a getter, and a nested model's method": (key) => (self) => self[`${key}Below`],
};

const column = fc.constantFrom(...COLUMNS);
const read = fc.record({ way: fc.constantFrom(...Object.keys(READS)), key: column, isNegated: fc.boolean() });
const flags = fc.record(Object.fromEntries(COLUMNS.map((key) => [key, fc.boolean()])));

const world = fc.record({
  when: read,
  getter: read,
  rule: read,
  accessor: fc.constantFrom('none', 'public', 'private', 'masking'),
  hidden: fc.subarray(COLUMNS),
  derivation: fc.constantFrom('none', 'omit', 'partial', 'intersection'),
  values: fc.tuple(flags, flags, flags),
  jit: fc.boolean(),
  strict: fc.boolean(),
});

function predicateOf({ way, key, isNegated }) {
  return (self) => !READS[way](key)(self) === isNegated;
}

function baseClass() {
  class Base {
    valueAt(key) {
      return this[key];
    }
  }
  for (const key of COLUMNS) {
    const get = (getter) => ({ get: getter });
    Object.defineProperties(Base.prototype, {
      [`${key}Getter`]: get(function () {
        return this[key];
      }),
      [`${key}Below`]: get(function () {
        return this.inner.valueAt(key);
      }),
    });
  }
  return Base;
}

const ACCESSORS = {
  none: (Base) => class extends Base {},
  public: (Base) =>
    class extends Base {
      get code() {
        return this.held;
      }
      set code(code) {
        this.held = code;
      }
    },
  private: (Base) =>
    class extends Base {
      accessor code;
    },
  masking: (Base) =>
    class extends Base {
      #code;
      get code() {
        return this.a ? 'masked' : this.#code;
      }
      set code(code) {
        this.#code = code;
      }
    },
};

function build({ when, getter, rule, accessor, hidden, derivation, values, jit, strict }) {
  const columns = Object.fromEntries(
    COLUMNS.map((key) => [key, hidden.includes(key) ? { type: Boolean, groups: ['admin'] } : Boolean]),
  );
  const Inner = defineModel(baseClass(), { fields: columns });
  const Outer = ACCESSORS[accessor](baseClass());
  Object.defineProperty(Outer.prototype, 'label', {
    get() {
      return predicateOf(getter)(this) ? 'label' : undefined;
    },
  });
  defineModel(Outer, {
    validate: predicateOf(rule),
    fields: {
      ...columns,
      inner: Inner,
      items: [Inner],
      code: String,
      label: { type: String, optional: true },
      secret: { type: String, when: predicateOf(when) },
    },
  });
  const Type = {
    none: () => Outer,
    omit: () => omitOf(Outer, ['a', 'inner']),
    partial: () => partialOf(Outer),
    intersection: () => intersectionOf(Outer, Inner),
  }[derivation]();

  const rowOf = () => ({ ...values[0], inner: { ...values[1] }, items: [{ ...values[2] }], code: 'raw', secret: 's' });
  const instanceOf = ({ inner, items, ...own }) => {
    const nested = (row) => Object.assign(new Inner(), row);
    return Object.assign(new Outer(), own, inner && { inner: nested(inner) }, items && { items: items.map(nested) });
  };
  return { rowOf, instanceOf, mapper: SerializerFactory({}, { jit, strict }).mapper(Type, null, { incomplete: true }) };
}

const REFUSED = Symbol('refused');

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SerializationError) return REFUSED;
    throw error;
  }
}

const PLACES = [(row) => row, (row) => row.inner, (row) => row.items?.[0]];
const unselected = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...COLUMNS, 'inner', 'items')), {
  minLength: 1,
  maxLength: 4,
});

function without(row, columns) {
  for (const [place, key] of columns) delete PLACES[place](row)?.[key];
  return row;
}

describe('a plain row', () => {
  it('is written as its instance is', () => {
    expectAlways(world, (drawn) => {
      const { rowOf, instanceOf, mapper } = build(drawn);
      deepStrictEqual(mapper.serialize(rowOf()), mapper.serialize(instanceOf(rowOf())));
    });
  });

  it('never shows more for having fewer columns, and nor does an instance', () => {
    expectAlways(fc.tuple(world, unselected), ([drawn, columns]) => {
      const { rowOf, instanceOf, mapper } = build(drawn);
      const whole = mapper.serialize(instanceOf(rowOf()));
      const ofRow = outcomeOf(() => mapper.serialize(without(rowOf(), columns)));
      const ofInstance = outcomeOf(() => mapper.serialize(instanceOf(without(rowOf(), columns))));
      for (const key of ['secret', 'label', 'code']) ok([undefined, whole[key]].includes(ofRow[key]), key);
      ok([undefined, whole.secret].includes(ofInstance.secret), 'secret');
    });
  });

  it('is patched as its instance is, or not at all', () => {
    const keys = { ...Object.fromEntries(COLUMNS.map((key) => [key, fc.boolean()])), code: fc.constant('new') };
    const changes = fc.record({ ...keys, inner: fc.record({ a: fc.boolean() }) }, { requiredKeys: [] });
    expectAlways(fc.tuple(world, changes, fc.option(unselected)), ([drawn, data, columns]) => {
      const { rowOf, instanceOf, mapper } = build(drawn);
      const stored = without(rowOf(), columns ?? []);
      const instance = outcomeOf(() => mapper.patch(instanceOf(rowOf()), data));
      const row = outcomeOf(() => mapper.patch(stored, data));
      if (row === REFUSED) {
        deepStrictEqual(stored, without(rowOf(), columns ?? []));
        const mayRefuse = instance === REFUSED || columns || (drawn.accessor === 'masking' && data.code);
        ok(mayRefuse, 'It was refused without cause.');
      } else {
        notStrictEqual(instance, REFUSED);
        if (!columns) deepStrictEqual(mapper.serialize(row), mapper.serialize(instance));
      }
    });
  });
});
