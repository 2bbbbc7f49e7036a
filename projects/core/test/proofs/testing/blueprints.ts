// Random models, as plain data that fast-check can shrink and print.
import fc from 'fast-check';
import { KEYS, LEAVES } from './leaves.js';
import { SPELLINGS } from './spellings.js';

const MODEL_COUNT = 3;
const MAX_FIELDS = 6;
const KEYS_PER_FIELD = 4;

export const GROUPS = ['staff', 'owner', 'audit'];
export const VERSIONS = ['1', '1.2', '1.10', '2'];

/** The generic model that every world has. */
export const PAGE = {
  fields: [
    { property: 'items', shape: { kind: 'array', item: { kind: 'parameter' } } },
    { property: 'nextCursor', shape: { kind: 'string' }, groups: ['staff'] },
  ],
};

/** The model that others flatten. It has none of their keys. */
export const ADDRESS = {
  fields: [
    { property: 'streetName', shape: { kind: 'code' } },
    { property: 'isVerified', shape: { kind: 'boolean' }, optional: true },
    { property: 'doorCode', shape: { kind: 'integer' }, groups: ['staff'] },
  ],
};

/** The members of a union whose tag is a number. */
export const NUMBERED = ['one', 'two'].map((kind) => ({
  fields: [
    { property: 'code', shape: { kind } },
    { property: `${kind}Size`, shape: { kind: 'percent' }, groups: ['owner'] },
  ],
}));

/** What a tag that is not known reads as. */
export const LATECOMER = { fields: [{ property: 'code', shape: { kind: 'integer' } }] };

/** Where a tag stands when it is given as a path. */
export const TAG_PATH = ['$head', 'kind'];

const rarely = (arbitrary, oneIn = 6) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const flag = (oneIn?: number) => rarely(fc.constant(true), oneIn);
const shapeOf = (kind: string, parts = {}) => fc.record({ kind: fc.constant(kind), ...parts });
const leafOf = (...kinds: string[]) => fc.constantFrom(...kinds.map((kind) => ({ kind })));
const withoutUndefined = (record) => Object.fromEntries(Object.entries(record).filter(([, v]) => v !== undefined));

export const modelShapes = (count = MODEL_COUNT) => shapeOf('model', { index: fc.nat(count - 1) });

/** A type. It may demand only the first `reach` models, so that recursion always passes a place that can be empty. */
export function shapes(reach = MODEL_COUNT, depth = 2) {
  const leaf = fc.oneof(
    { arbitrary: leafOf(...Object.keys(LEAVES).filter((kind) => !(kind in SPELLINGS))), weight: 8 },
    { arbitrary: leafOf(...Object.keys(SPELLINGS)), weight: 4 },
    leafOf('numbered'),
  );
  const models = reach
    ? [
        modelShapes(reach),
        modelShapes(reach),
        shapeOf('tagged', { indexes: fc.uniqueArray(fc.nat(reach - 1), { minLength: 1 }), isPath: flag(3) }),
      ]
    : [];
  if (!depth) return fc.oneof(leaf, leaf, ...models);
  const item = shapes(MODEL_COUNT, depth - 1);
  const member = fc.tuple(
    leafOf('string', 'date', 'bytes'),
    leafOf('number', 'integer'),
    shapeOf('array', { item }),
    reach ? modelShapes(reach) : shapeOf('record', { item }),
  );
  const containers = fc.oneof(
    ...['array', 'array', 'nullable', 'set', 'record', 'page'].map((kind) => shapeOf(kind, { item })),
    shapeOf('map', { key: leafOf('string', 'integer', 'bigint', 'boolean', 'date', 'enum'), item }),
    shapeOf('tuple', { items: fc.array(shapes(reach, depth - 1), { maxLength: 3 }) }),
    shapeOf('union', { items: member.chain((all) => fc.shuffledSubarray(all, { minLength: 1 })) }),
  );
  return fc.oneof({ arbitrary: leaf, weight: 3 }, { arbitrary: containers, weight: 3 }, ...models);
}

/** Containers in containers, with a model at the bottom. */
export function nests(depth = 2) {
  if (!depth) return modelShapes();
  const item = fc.oneof(modelShapes(), nests(depth - 1));
  return fc.oneof(
    ...['array', 'set', 'record', 'page'].map((kind) => shapeOf(kind, { item })),
    shapeOf('map', { key: leafOf('string', 'integer'), item }),
    shapeOf('tuple', { items: fc.array(item, { minLength: 1, maxLength: 2 }) }),
  );
}

const spans = fc
  .subarray(VERSIONS, { minLength: 2, maxLength: 2 })
  .chain(([since, until]) => fc.constantFrom({ since }, { until }, { since, until }));

const fields = (index: number) =>
  fc.record({
    typed: fc.oneof(
      { arbitrary: fc.record({ shape: shapes(index), optional: flag(4), nullable: flag() }), weight: 6 },
      fc.record({ shape: modelShapes(), optional: fc.constant(true) }),
      fc.record({
        shape: leafOf('string'),
        default: fc.constantFrom('value', 'factory'),
        writeDefault: flag(2),
        optional: flag(2),
      }),
    ),
    spelling: rarely(fc.constantFrom('renamed', 'renamed', 'meta', 'hasOwnProperty'), 3),
    hasAlias: flag(8),
    partner: rarely(fc.constantFrom('renamed', 'excluded', 'grouped')),
    span: rarely(spans),
    groups: rarely(fc.subarray(GROUPS, { minLength: 1 }), 4),
    only: rarely(fc.constantFrom('serialize', 'deserialize', 'request', 'response')),
    when: flag(10),
    coerce: flag(10),
    validate: flag(10),
    hooks: rarely(fc.constantFrom('watch', 'wrap'), 10),
    keepHooks: flag(3),
    inherited: rarely(fc.constantFrom('kept', 'kept', 'excluded')),
  });

function spell({ typed, span, spelling, hasAlias, partner, ...options }, [first, second, alias, partnerName]) {
  const [property, key] = first === '__proto__' ? [second, first] : [first, second];
  return withoutUndefined({
    property,
    ...typed,
    ...span,
    ...options,
    // What is never written could not be read back if it were required.
    ...(options.only === 'deserialize' && { optional: true }),
    name: spelling && (spelling === 'renamed' ? key : [spelling, key]),
    aliases: hasAlias && [alias],
    partner: { renamed: { name: partnerName }, excluded: { exclude: true }, grouped: { groups: ['partner'] } }[partner],
  });
}

/** Generated code has its fastest paths for models without hooks, defaults and nested keys, which chance seldom makes. */
function ordinary({ typed: { default: fallback, writeDefault, ...typed }, hooks, spelling, ...options }) {
  return { ...options, typed, spelling: spelling && 'renamed' };
}

/** A flattened field has no key, and cannot be optional. */
const flattened = fc
  .record({
    groups: rarely(fc.subarray(GROUPS, { minLength: 1 }), 3),
    only: rarely(fc.constantFrom('request', 'response')),
    validate: flag(),
  })
  .map((options) => withoutUndefined({ property: 'address', shape: { kind: 'address' }, flatten: true, ...options }));

/** A derived model has its fields from a class that `pickOf` or the like made. */
function inherit(field, derived) {
  const { default: fallback, writeDefault, ...rest } = field;
  return { ...(derived === 'partialOf' ? { ...rest, optional: true } : field), inherited: field.inherited ?? 'kept' };
}

/** `expose: 'all'` refuses a flattened field, so that becomes a nested one. */
export const exposing = (model) => ({
  ...model,
  expose: true,
  fields: model.fields.map(({ flatten, ...field }) => field),
});

const models = (index: number) =>
  fc
    .record({
      fields: fc.array(fields(index), { maxLength: MAX_FIELDS }),
      keys: fc.noShrink(fc.shuffledSubarray(KEYS, { minLength: MAX_FIELDS * KEYS_PER_FIELD })),
      create: flag(),
      expose: flag(8),
      validate: flag(8),
      derived: rarely(fc.constantFrom('pickOf', 'omitOf', 'partialOf', 'intersectionOf'), 4),
      flat: rarely(fc.record({ field: flattened, place: fc.nat(MAX_FIELDS) })),
      isOrdinary: fc.boolean(),
    })
    .map(({ fields: drawn, keys, isOrdinary, flat, ...options }) => {
      const fields = drawn
        .map((field, place) => spell(isOrdinary ? ordinary(field) : field, keys.slice(place * KEYS_PER_FIELD)))
        .map((field) => (options.derived ? inherit(field, options.derived) : field));
      if (flat) fields.splice(flat.place, 0, flat.field);
      const model = { ...withoutUndefined(options), fields };
      return options.expose ? exposing(model) : model;
    });

const namings = fc.constantFrom('snake_case', 'kebab-case', 'SCREAMING_SNAKE_CASE', 'camelCase', 'bracketed');

/** A few models that refer to each other and to themselves. They share a naming, as a tagged union's members must. */
export const blueprints = fc
  .tuple(rarely(namings, 3), ...Array.from({ length: MODEL_COUNT }, (_, index) => models(index)))
  .map(([naming, ...all]) => all.map((model) => ({ ...model, ...(naming && { naming }) })));
