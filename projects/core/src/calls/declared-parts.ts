import { declarationOf } from '../declarations/declaration.js';
import { WRITE } from '../plans/mode.js';
import { coreOf, holdsRows, nonNullOf } from '../plans/inspect.js';
import type { MapperPlan, Plan } from '../plans/plan.js';
import { classOf, isCollection, isObject, isPlain, tagOf } from '../values/inspect.js';
import { entityOf } from '../values/references.js';
import { behaviourOf } from './behaviour.js';
import type { Run } from './run.js';
import type { ViewPlans } from './view-plans.js';

/**
 * The rows inside a value that was handed to a user's code, each with the plan that its place declares. The code may
 * hand them back in any arrangement, and a plain row would then be written whole. They are sought on first demand.
 */
export class DeclaredParts {
  #plans?: Map<unknown, Plan>;
  /** What `after` has last written for the code. It is nobody else's, and so need not be copied. */
  written: unknown;

  constructor(
    private readonly plan: Plan,
    protected readonly value: unknown,
    /** It knows the parts of the value that enclosing code was handed. */
    protected readonly run: Run,
  ) {}

  planOf(part: object): Plan | undefined {
    return this.#ownPlanOf(part) ?? this.run.parts?.planOf(part);
  }

  #ownPlanOf(part: object): Plan | undefined {
    const { plan, value } = this;
    const core = coreOf(plan);
    if (core.kind === 'model' && !core.nestsRows) {
      return isObject(value) && (part === value || part === entityOf(value)) ? nonNullOf(plan) : undefined;
    }
    this.#plans ??= rowsIn(plan, value, this.run.setup.plans);
    return this.#plans.get(part);
  }

  /** Whether this is the very value that the code was handed. */
  isWhole(part: unknown): boolean {
    return part === this.value || !!this.run.parts?.isWhole(part);
  }
}

/** The rows to keep track of while a user's code has a value that is to be written by this plan. */
export function partsOf(plan: Plan, value: unknown, run: Run): DeclaredParts | undefined {
  return typeof value === 'object' && holdsRows(plan) ? new DeclaredParts(plan, value, run) : run.parts;
}

/** The rows of the enclosing code, as a `DataMapper` knows them. Its own value would only lead back to it. */
class PartsInMapper extends DeclaredParts {
  override planOf(part: object): Plan | undefined {
    const plan = this.run.parts!.planOf(part);
    return part === this.value && plan && coreOf(plan).kind === 'mapper' ? undefined : plan;
  }

  override isWhole(part: unknown): boolean {
    return this.run.parts!.isWhole(part);
  }
}

/** The rows to keep track of while a `DataMapper` writes a value. */
export function partsInMapper(plan: MapperPlan, value: unknown, run: Run): DeclaredParts | undefined {
  return run.parts && typeof value === 'object' ? new PartsInMapper(plan, value, run) : run.parts;
}

function rowsIn(root: Plan, whole: unknown, plans: ViewPlans): Map<unknown, Plan> {
  const rows = new Map<unknown, Plan>();
  const visits = new Map<unknown, Plan[]>();
  const pending: (readonly [Plan, unknown])[] = [[root, whole]];
  for (const [outer, value] of pending) {
    if (typeof value !== 'object' || value === null) continue;
    const plan = nonNullOf(outer);
    const core = coreOf(plan);
    const earlier = visits.get(value) ?? [];
    if (earlier.includes(plan)) continue;
    visits.set(value, [...earlier, plan]);
    if (isTypedBy(core, value) && !rows.has(value)) rows.set(value, plan).set(entityOf(value), plan);
    for (const part of childrenOf(core, value, plans)) pending.push(part);
  }
  return rows;
}

function isTypedBy(plan: Plan, value: object): boolean {
  if (plan.kind === 'model' || plan.kind === 'tagged') return isObject(value);
  return isPlain(value) && (plan.kind === 'mapper' || !!behaviourOf(plan)?.guardsRows);
}

/** A property's value. No getter is called: it runs when the value is written, and must not run twice. */
export function heldBy(row: object, property: string): unknown {
  return Object.getOwnPropertyDescriptor(row, property)?.value;
}

/** What a value holds, one level down. */
function childrenOf(plan: Plan, value: object, plans: ViewPlans): (readonly [Plan, unknown])[] {
  switch (plan.kind) {
    case 'dynamic':
    case 'foreign':
      // No type is declared here, but a model further down declares its own.
      if (!isPlain(value) && declarationOf(classOf(value))) return [[plans.plan(classOf(value), WRITE), value]];
      return isPlain(value) || isCollection(value) ? itemsIn(value).map((item) => [plan, item]) : [];
    case 'model': {
      if (!isObject(value)) return [];
      const row = entityOf(value);
      const fields = plan.nestsRows ? plan.fields.filter((field) => holdsRows(field.plan)) : [];
      return fields.map((field) => [field.plan, heldBy(row, field.property)]);
    }
    case 'tuple':
      return plan.items.map((item, index) => [item, (value as unknown[])[index]]);
    case 'list':
    case 'dictionary':
      return itemsIn(value).map((item) => [plan.item, item]);
    default: {
      const member = behaviourOf(plan)?.memberOf?.(value);
      return member ? [[member, value]] : [];
    }
  }
}

/** The declared kind of collection does not matter here: a serializer may be there to make up for another. */
function itemsIn(collection: object): unknown[] {
  if (tagOf(collection) === 'Map') return [...(collection as Map<unknown, unknown>).values()];
  // An iterator would be used up.
  if (Symbol.iterator in collection) return 'next' in collection ? [] : [...(collection as Iterable<unknown>)];
  return Object.keys(collection).map((key) => heldBy(collection, key));
}
