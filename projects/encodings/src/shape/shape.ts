import type { Mapper } from '../../../core/src/index.js';
import { coreOf, planOf, setupOf, type FieldPlan, type ModelPlan, type Plan } from '../../../core/src/internal.js';

/** A `word` is text that is never empty, such as a URL. Only its value tells what an `any` is. */
export type Kind = 'string' | 'word' | 'number' | 'bigint' | 'boolean' | 'date' | 'bytes' | 'list' | 'object' | 'any';

type Format = string | null;

export type Fields = ReadonlyMap<string, Shape>;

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
  const nullable = outer.kind === 'nullable' || plan.kind === 'dynamic';
  const offered = outer.kind === 'nullable' ? outer.item : outer;
  const claims = offered.kind === 'offered' ? (text: string) => isClaimed(offered, text, format) : undefined;
  return { nullable, custom: !!claims, claims, plan, ...structureOf(plan, format) };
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
    case 'tagged': {
      const members = new Map<unknown, Shape>(
        [...plan.members].map(([tag, member]) => [tag, fromPlan(member, format)]),
      );
      const tag: [string, Shape] = [plan.key, { kind: 'word' }];
      return {
        kind: 'object',
        fields: (value) => new Map([tag, ...(members.get(value)?.fields?.() ?? []), tag]),
        rest: [...members.values()].some((member) => member.rest) ? ANY : undefined,
      };
    }
    case 'mapper': {
      const { schema } = plan.mapper;
      return { kind: schema ? (SCHEMA_KINDS[String(schema.type)] ?? 'any') : 'string' };
    }
    case 'leaf':
      return { kind: SCHEMA_KINDS[String(plan.schema.type)] ?? 'any' };
    case 'union':
    case 'dynamic':
    case 'nullable':
    case 'offered':
      return { kind: 'any' };
    default:
      return { kind: plan.kind };
  }
}

function modelFields(model: ModelPlan, format: Format): Fields {
  let fields = fieldsByModel.get(model);
  if (!fields) {
    const places = model.fields.flatMap((field) => [field.path, ...field.aliases].map((path) => ({ path, field })));
    fieldsByModel.set(model, (fields = nest(places, format)));
  }
  return fields;
}

/** A field whose name is a path stands inside objects that no model declares. */
function nest(places: readonly { path: readonly string[]; field: FieldPlan }[], format: Format): Fields {
  const fields = new Map<string, Shape>();
  for (const { path, field } of places) {
    if (fields.has(path[0])) continue;
    if (path.length === 1) {
      const optional = field.optional || field.declaration.default !== undefined;
      const { beforeDeserialize, afterSerialize } = field.declaration;
      const hook = beforeDeserialize ? 'reads' : afterSerialize && 'writes';
      const hooked = hook && { custom: true, claims: () => true };
      fields.set(path[0], {
        ...fromPlan(field.plan, format),
        optional,
        hook,
        isWrapped: field.path.length > 1,
        ...hooked,
      });
      continue;
    }
    const inside = places.filter((place) => place.path.length > 1 && place.path[0] === path[0]);
    const inner = nest(
      inside.map((place) => ({ ...place, path: place.path.slice(1) })),
      format,
    );
    fields.set(path[0], { kind: 'object', fields: () => inner });
  }
  return fields;
}
