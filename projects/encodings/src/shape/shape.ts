import type { Mapper } from '../../../core/src/index.js';
import {
  coreOf,
  layersOf,
  planOf,
  setupOf,
  trims,
  variantsOf,
  wireFieldsOf,
  type DetachedField,
  type FieldPlan,
  type ModelPlan,
  type Plan,
} from '../../../core/src/internal.js';

/** A `word` is text that is never empty, such as a URL. Only its value tells what an `any` is. */
export type Kind = 'string' | 'word' | 'number' | 'bigint' | 'boolean' | 'date' | 'bytes' | 'list' | 'object' | 'any';

type Format = string | null;

/** The keys of an object that are in the view. */
export interface Fields extends ReadonlyMap<string, Shape> {
  /** The keys of its other fields. What could be meant for one of those must not be read as anything else. */
  readonly withheld?: ReadonlySet<string>;
}

type Paths = ModelPlan['declaredPaths'];

/** What an encoding needs to know of a plan: the plain data to expect at one place. */
export interface Shape {
  readonly kind: Kind;
  readonly nullable?: boolean;
  readonly optional?: boolean;
  /** Whether a hand-written serializer or a hook may give the data another form. */
  readonly custom?: boolean;
  /** Whether such code, rather than the built-in type, would read this text. */
  readonly claims?: (text: string) => boolean;
  /** Whether a field's hook `reads` the wire's form, whatever that is, or only `writes` one. */
  readonly hook?: 'reads' | 'writes';
  /** Whether blank text is one of its spellings, although it is not text. */
  readonly spellsBlank?: boolean;
  /** Whether a form gives a field the text that was sent, whatever that looks like. */
  readonly takesText?: boolean;
  /** Whether blank text counts as missing. */
  readonly trims?: boolean;
  /** Whether a field's name is a path, so that it stands inside a wrapper. */
  readonly isWrapped?: boolean;
  readonly plan?: Plan;
  /** An object's keys, given its tag if it has one. They are looked up late, since a model may hold itself. */
  readonly fields?: (tag?: unknown) => Fields;
  /** A tuple's items. */
  readonly items?: readonly Shape[];
  /** A list's items, or the values of the keys that an object does not name. */
  readonly rest?: Shape;
}

export const ANY: Shape = { kind: 'any', nullable: true };
const TAG: Shape = { kind: 'word' };
const NO_FIELDS: Fields = /* @__PURE__ */ new Map();
const SCHEMA_KINDS: Record<string, Kind> = { string: 'word', number: 'number', integer: 'number', boolean: 'boolean' };
const fieldsByModel = /* @__PURE__ */ new WeakMap<ModelPlan, Fields>();

export function shapeOf(mapper: Mapper<unknown>, io: 'input' | 'output'): Shape {
  return fromPlan(planOf(mapper, io), setupOf(mapper).format);
}

export function itemOf(list: Shape, index: number): Shape {
  return list.items?.[index] ?? list.rest ?? ANY;
}

/** Whether this is a required list, which forms and XML write as nothing when empty. A hook may expect no list. */
export function isEmptyIfAbsent({ kind, optional, hook }: Shape): boolean {
  return kind === 'list' && !optional && hook !== 'reads';
}

/** The keys of an object. `valueAt` finds its tag, if it is a tagged union. */
export function fieldsOf({ plan, fields }: Shape, valueAt: (key: string) => unknown): Fields {
  return fields?.(plan?.kind === 'tagged' ? valueAt(plan.key) : undefined) ?? NO_FIELDS;
}

function fromPlan(outer: Plan, format: Format): Shape {
  const plan = coreOf(outer);
  const layers = layersOf(outer);
  const offered = layers.find((layer) => layer.kind === 'offered');
  const claims = offered && ((text: string) => isClaimed(offered, text, format));
  const nullable = outer.kind === 'nullable' || plan.kind === 'dynamic';
  const shape: Shape = { nullable, custom: !!claims, claims, trims: trims(outer), plan, ...structureOf(plan, format) };
  const isNeverBlank = layers.some((layer) => layer.kind === 'wrapper' && layer.format);
  const narrowed: Shape = isNeverBlank && shape.kind === 'string' ? { ...shape, kind: 'word' } : shape;
  return outer.kind === 'nullable' && outer.markers ? withMarkers(narrowed, outer.markers) : narrowed;
}

/** A type that spells `null` itself must get to see its markers, a blank among them. */
function withMarkers(shape: Shape, markers: readonly unknown[]): Shape {
  const isScalar = shape.kind !== 'list' && shape.kind !== 'object' && shape.kind !== 'any';
  const nullable = markers.includes(null) || (markers.includes('') && !isScalar);
  const claims = (text: string): boolean => markers.includes(text) || !!shape.claims?.(text);
  if (isScalar && markers.includes('')) return { ...shape, nullable, claims, spellsBlank: true };
  return {
    ...shape,
    nullable,
    claims,
    custom: shape.custom || !isScalar || markers.some((marker) => marker && typeof marker === 'object'),
  };
}

function isClaimed({ candidates, name }: Plan & { kind: 'offered' }, text: string, format: Format): boolean {
  try {
    return candidates.some(({ serializer }) => serializer.supportsDeserialize?.(text, name, format));
  } catch {
    // The mapper will ask too, and report what is thrown.
    return true;
  }
}

function structureOf(plan: Plan, format: Format): Shape {
  switch (plan.kind) {
    case 'integer':
      return { kind: 'number' };
    case 'url':
    case 'foreign':
      return { kind: 'word' };
    case 'enum':
      return { kind: plan.name === 'Enum' || plan.values.includes('') ? 'any' : 'word' };
    case 'list':
      return { kind: 'list', rest: fromPlan(plan.item, format) };
    case 'tuple':
      return { kind: 'list', items: plan.items.map((item) => fromPlan(item, format)) };
    case 'dictionary':
      return { kind: 'object', rest: fromPlan(plan.item, format) };
    case 'model':
      return { kind: 'object', fields: () => modelFields(plan, format), rest: plan.reserved && ANY };
    case 'tagged':
      return taggedShape(plan, format);
    case 'mapper': {
      const { schema } = plan.mapper;
      return { kind: schema ? (SCHEMA_KINDS[String(schema.type)] ?? 'any') : 'string' };
    }
    case 'leaf': {
      if (plan.takesDigits && plan.holds === 'bigint') return { kind: 'bigint' };
      const spellsSpace = Array.isArray(plan.schema.enum) && plan.schema.enum.includes(' ');
      return { kind: SCHEMA_KINDS[String(plan.schema.type)] ?? 'word', spellsBlank: plan.takesBlank || spellsSpace };
    }
    case 'union':
    case 'dynamic':
    case 'nullable':
    case 'offered':
    case 'wrapper':
      return { kind: 'any' };
    default:
      return { kind: plan.kind };
  }
}

function modelFields(model: ModelPlan, format: Format): Fields {
  let fields = fieldsByModel.get(model);
  if (!fields) {
    fieldsByModel.set(model, (fields = nest(placesOf(model), model.declaredPaths, format)));
  }
  return fields;
}

/** One wire path of a model. A union's tag has no field. */
interface Place {
  readonly path: readonly string[];
  readonly field?: FieldPlan;
}

function placesOf(model: ModelPlan): Place[] {
  return wireFieldsOf(model).flatMap((field) => [field.path, ...field.aliases].map((path) => ({ path, field })));
}

/** The places that a value of a plan may have, whichever member it is. */
function possiblePlacesOf(outer: Plan): Place[] {
  const plan = coreOf(outer);
  if (plan.kind === 'model')
    return placesOf(plan).map(({ path, field }) => ({ path, field: { ...field!, optional: true } }));
  return plan.kind === 'tagged' ? [{ path: plan.path }, ...variantsOf(plan).flatMap(possiblePlacesOf)] : [];
}

function possibleFieldsOf(plan: Plan, format: Format): Fields {
  return nest(possiblePlacesOf(plan), declaredPathsOf(plan), format);
}

function declaredPathsOf(outer: Plan): Paths {
  const plan = coreOf(outer);
  if (plan.kind === 'model') return plan.declaredPaths;
  return plan.kind === 'tagged' ? variantsOf(plan).flatMap(declaredPathsOf) : [];
}

/** An encoding can look up one key before it knows the others. Where that does not settle the member, all are possible. */
function taggedShape(plan: Plan & { kind: 'tagged' }, format: Format): Shape {
  const known = new Map<Plan | undefined, Fields>();
  const tag: [string, Shape] = [plan.key, TAG];
  const fieldsFor = (member: Plan | undefined): Fields => {
    if (plan.path.length > 1) return possibleFieldsOf(plan, format);
    const core = member && coreOf(member);
    const own = core?.kind === 'model' ? modelFields(core, format) : core && possibleFieldsOf(core, format);
    return withholding(new Map([tag, ...(own ?? []), tag]), own?.withheld ?? []);
  };
  const fields = (value: unknown): Fields => {
    const member = (typeof value === 'object' ? undefined : plan.members.get(`${value as string}`)) ?? plan.fallback;
    if (!known.has(member)) known.set(member, fieldsFor(member));
    return known.get(member)!;
  };
  return {
    kind: 'object',
    fields,
    rest: variantsOf(plan).some((member) => fromPlan(member, format).rest) ? ANY : undefined,
  };
}

/** A field whose name is a path stands inside objects that no model declares. */
function nest(places: readonly Place[], declared: Paths, format: Format): Fields {
  const fields = new Map<string, Shape>();
  for (const { path, field } of places) {
    if (fields.has(path[0])) continue;
    if (path.length === 1 && !field) {
      fields.set(path[0], { ...TAG, optional: true });
      continue;
    }
    if (path.length === 1 && field) {
      const optional = field.optional || field.declaration.default !== undefined;
      const { beforeDeserialize, afterSerialize } = field.declaration;
      const hook = beforeDeserialize ? 'reads' : afterSerialize && 'writes';
      const hooked = hook && { custom: true, claims: () => true };
      fields.set(path[0], {
        ...fromPlan(field.plan, format),
        optional,
        hook,
        takesText: (field.declaration as DetachedField).takesText,
        isWrapped: field.path.length > 1,
        ...hooked,
      });
      continue;
    }
    const inside = places.filter((place) => place.path.length > 1 && place.path[0] === path[0]);
    const inner = nest(
      inside.map((place) => ({ ...place, path: place.path.slice(1) })),
      declared.flatMap(([first, ...rest]) => (first === path[0] && rest.length ? [rest] : [])),
      format,
    );
    fields.set(path[0], { kind: 'object', fields: () => inner });
  }
  return withholding(
    fields,
    declared.map(([key]) => key),
  );
}

function withholding(fields: Map<string, Shape>, declared: Iterable<string>): Fields {
  const withheld = new Set([...declared].filter((key) => !fields.has(key)));
  return withheld.size ? Object.assign(fields, { withheld }) : fields;
}
