import type { Class, Mapper } from '../../../core/src/index.js';
import {
  attempt,
  behaviourOf,
  boundOf,
  coreOf,
  execute,
  isShown,
  planForHeir,
  Run,
  variantsOf,
  type FieldPlan,
  type ModelPlan,
  type Plan,
} from '../../../core/src/internal.js';
import { classOf, isCollection, isPlain, tagOf, type Entries } from '../../../core/src/values/inspect.js';
import { exposes, isModel, isSearchable, jsonOf } from './nested.js';

type Pair = readonly [key: string, value: unknown];

/** One viewer's view, in one format. */
export interface View {
  /** Any mapper of the registry, format and context. */
  readonly mapper: Mapper<unknown>;
  planOf(type: Class): Plan;
  /** Whether a hand-written serializer writes this instance, and so alone knows what is sent of it. */
  isClaimed(instance: object): boolean;
}

/** An object in a result, with what would be sent of it as it is, and what would not. */
export interface Sighting {
  readonly object: object;
  /** The model that it is written as, if any. */
  readonly model?: Class;
  readonly shown: readonly Pair[];
  readonly hidden: readonly Pair[];
  /** The hidden keys whose values only a getter gives, or a property that is not enumerable. */
  readonly hiddenGetters?: readonly string[];
}

/** Where a value lies: under a declared type, where it is written by what it is, or below a hidden property. */
type Place = Plan | 'undeclared' | 'hidden';

const UNDECLARED = new Set<Plan['kind']>(['dynamic', 'foreign']);

/** The objects in a value, at any depth, also inside models. */
export function sightingsIn(root: unknown, view: View): Sighting[] {
  const { setup } = boundOf(view.mapper);
  const sightings: Sighting[] = [];
  const queue: [object, Place][] = [];
  const seen = new Map<Place, Set<object>>();

  function meet(value: unknown, outer: Place): void {
    if (!isSearchable(value)) return;
    const core = typeof outer === 'string' ? outer : coreOf(outer);
    const place = typeof core !== 'string' && UNDECLARED.has(core.kind) ? 'undeclared' : core;
    const values = seen.get(place) ?? new Set();
    if (values.has(value)) return;
    seen.set(place, values.add(value));
    queue.push([value, place]);
  }

  function visitUndeclared(value: object, place: 'undeclared' | 'hidden'): void {
    if (isModel(value)) return visitModel(value, coreOf(view.planOf(classOf(value))), place);
    if (tagOf(value) === 'Map' || isPlain(value)) return visitEntries(value, place);
    if (isCollection(value)) for (const item of value) meet(item, place);
    // A hidden property may lead to all of an ORM's state.
    else if (place === 'undeclared') {
      if (view.isClaimed(value)) for (const member of Object.values(value)) meet(member, place);
      else visitEntries(value, place);
      meet(jsonOf(value), place);
    }
  }

  function visitDeclared(value: object, plan: Plan): void {
    if (plan.kind === 'model') visitModel(value, plan, 'undeclared');
    else if (plan.kind === 'dictionary') visitEntries(value, plan.item);
    else if (plan.kind === 'list' && isCollection(value)) for (const item of value) meet(item, plan.item);
    else if (plan.kind === 'tuple') plan.items.forEach((item, index) => meet((value as unknown[])[index], item));
    else if (plan.kind === 'union') for (const member of plan.members) meet(value, member);
    else if (plan.kind === 'tagged') {
      const tagged = behaviourOf(plan)?.memberOf?.(value);
      for (const member of tagged ? [tagged] : variantsOf(plan)) meet(value, member);
    }
  }

  function visitEntries(object: object, inner: Place): void {
    const pairs = pairsOf(object);
    sightings.push(inner === 'hidden' ? { object, shown: [], hidden: pairs } : { object, shown: pairs, hidden: [] });
    for (const [, value] of pairs) meet(value, inner);
  }

  function visitModel(object: object, declared: Plan, outer: Place): void {
    if (declared.kind !== 'model' || isCollection(object)) return;
    const source = object as Entries;
    const plan = planForHeir(declared, source, new Run(setup)) ?? declared;
    const isClaimed = isModel(object) && view.isClaimed(object);
    const shown: Pair[] = [];
    const hidden: Pair[] = [];
    const isSent = (key: string): boolean =>
      !isClaimed && sendsAsItIs(plan, key, source, (field) => holds(field, source, new Run(setup)));
    for (const pair of [...pairsOf(object), ...pairsOnlyInJson(object, plan)]) {
      const [key, value] = pair;
      const isOpen = isSent(key);
      (isOpen ? shown : hidden).push(pair);
      meet(value, isOpen ? (fieldOf(plan, key)?.plan ?? outer) : 'hidden');
    }
    const hiddenGetters = unlistedKeysOf(object).filter((key) => !isSent(key));
    sightings.push({ object, model: plan.declaration.class, shown, hidden, hiddenGetters });
  }

  meet(root, 'undeclared');
  for (const [value, place] of queue) {
    if (typeof place === 'string') visitUndeclared(value, place);
    else visitDeclared(value, place);
  }
  return sightings;
}

/** Whether a model sends a property's own value. A hook or a mapper may be there to mask it. */
export function sendsAsItIs(
  plan: Plan,
  key: string,
  source: Entries,
  shows: (conditional: FieldPlan) => boolean,
): boolean {
  if (plan.kind !== 'model') return false;
  const field = fieldOf(plan, key);
  if (!field) return exposes(plan, key, source);
  const { when, beforeSerialize, afterSerialize } = field.declaration;
  return !beforeSerialize && !afterSerialize && coreOf(field.plan).kind !== 'mapper' && (!when || shows(field));
}

function fieldOf({ fields }: ModelPlan, key: string): FieldPlan | undefined {
  return fields.find(({ property }) => property === key);
}

/** A `when` that fails is reported when the value is written. */
function holds(field: FieldPlan, source: Entries, run: Run): boolean {
  try {
    return !!execute(() => attempt(run, 0, 'when', () => isShown(field, source, run)), source, run);
  } catch {
    return false;
  }
}

function pairsOf(object: object): Pair[] {
  const isMap = tagOf(object) === 'Map';
  const pairs = isMap ? [...(object as Map<unknown, unknown>)] : Object.entries(object);
  return pairs.filter(([, value]) => value !== undefined).map(([key, value]) => [String(key), value]);
}

/** What a model's `toJSON` shows of its private state, which a clone through JSON has. It may give the wire's own keys. */
function pairsOnlyInJson(object: object, { fields }: ModelPlan): Pair[] {
  let json: unknown;
  try {
    json = isModel(object) && jsonOf(object);
  } catch {
    // An instance that was made of a copy has no private state.
  }
  if (!isPlain(json)) return [];
  return pairsOf(json).filter(([key]) => !Object.hasOwn(object, key) && !fields.some(({ path }) => path[0] === key));
}

const gettersByClass = new WeakMap<object, readonly string[]>();

/** The keys with a value that `Object.keys` leaves out. */
function unlistedKeysOf(object: object): string[] {
  if (isPlain(object)) return [];
  const isUnlisted = (key: string): boolean => !Object.prototype.propertyIsEnumerable.call(object, key);
  return [...Object.getOwnPropertyNames(object), ...gettersOf(Object.getPrototypeOf(object) as object)].filter(
    isUnlisted,
  );
}

function gettersOf(prototype: object): readonly string[] {
  const parent = Object.getPrototypeOf(prototype) as object | null;
  if (!parent) return [];
  if (!gettersByClass.has(prototype)) {
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, member]) => 'get' in member);
    gettersByClass.set(prototype, [...own.map(([key]) => key), ...gettersOf(parent)]);
  }
  return gettersByClass.get(prototype)!;
}
