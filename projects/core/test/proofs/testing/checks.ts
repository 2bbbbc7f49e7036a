// Checks that look at a whole value, and data that is of the right type but breaks them.
import fc from 'fast-check';
import { blueprints } from './blueprints.js';

const REFUSED = { string: 'forbidden', number: -5 };
const COLLECTIONS = new Set(['array', 'set', 'record', 'map']);

/** Whether a value holds, at any depth, what `validate` and a strict `create` refuse. */
export function holdsRefused(value, seen = new Set()): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined && value === REFUSED[typeof value];
  if (seen.has(value)) return false;
  seen.add(value);
  const parts =
    value instanceof Map || value instanceof Set
      ? [...value.values()]
      : Object.values(Object.getOwnPropertyDescriptors(value)).map((property) => property.value);
  return parts.some((part) => holdsRefused(part, seen));
}

const rules = fc.record({
  isStrict: fc.boolean(),
  hasRule: fc.constantFrom(false, false, true),
  // Few random fields are collections, so each model gets one more.
  collection: fc.record({
    kind: fc.constantFrom('array', 'array', 'set', 'record'),
    item: fc.constantFrom({ kind: 'integer' }, { kind: 'string' }, { kind: 'model', index: 0 }),
  }),
  fields: fc.array(
    fc.record({
      bounds: fc.constantFrom({}, { max: 1 }, { max: 2 }, { min: 1 }),
      validate: fc.constantFrom(false, false, true),
    }),
    { minLength: 1, maxLength: 6 },
  ),
});

function withRules(model, { isStrict, hasRule, collection, fields }) {
  return {
    ...model,
    ...(isStrict && { create: 'strict' }),
    ...(hasRule && { validate: true }),
    fields: [...model.fields, { property: 'bounded', shape: collection, optional: true }].map((field, place) => {
      const { bounds, validate } = fields[place % fields.length];
      return { ...field, ...(COLLECTIONS.has(field.shape.kind) && bounds), ...(validate && { validate }) };
    }),
  };
}

/** Random models with bounds on their collections, more `validate`, and a `create` that refuses some values. */
export const checkedBlueprints = fc
  .tuple(blueprints, fc.array(rules, { minLength: 3, maxLength: 3 }))
  .map(([models, all]) => models.map((model, index) => withRules(model, all[index])));

/** A copy of plain data in which some scalars are refused ones, some keys are missing or `null`, and some lists grew. */
export function tamper(data, draw) {
  const happens = (oneIn: number) => draw(fc.nat, oneIn - 1) === oneIn - 1;
  if (Array.isArray(data)) {
    const items = data.map((item) => tamper(item, draw));
    return happens(4) ? [...items, ...data, ...(happens(2) ? [[[null]]] : [])] : items;
  }
  if (typeof data !== 'object' || data === null) return happens(6) ? (REFUSED[typeof data] ?? data) : data;
  const kept = Object.entries(data).filter(() => !happens(8));
  return Object.fromEntries(kept.map(([key, item]) => [key, happens(16) ? null : tamper(item, draw)]));
}

/** A copy of plain data without about half of the keys of its objects. Lists stay whole, as a patch must send them. */
export function thin(data, draw) {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  const kept = Object.entries(data).filter(([, item]) => draw(fc.nat, item instanceof Object ? 3 : 1) > 0);
  return Object.fromEntries(kept.map(([key, item]) => [key, thin(item, draw)]));
}
