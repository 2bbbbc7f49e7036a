import { coreOf, type Plan } from '../plan/plan.js';
import { isObject, isPlain, tagOf } from '../values/inspect.js';
import { entityOf } from '../values/references.js';

/**
 * The rows inside a value that was handed to a user's code, each with the plan that its place declares. The code may
 * hand them back in any arrangement, and a plain row would then be written whole. They are sought on first demand.
 */
export class DeclaredParts {
  #plans?: Map<unknown, Plan[]>;

  constructor(
    private readonly plan: Plan,
    private readonly value: unknown,
    /** Those of the value that enclosing code was handed. */
    private readonly outer: DeclaredParts | undefined,
  ) {}

  planOf(part: object): Plan | undefined {
    this.#plans ??= rowsIn(this.plan, this.value);
    return this.#plans.get(part)?.[0] ?? this.outer?.planOf(part);
  }

  /** Whether this is the very value that the code was handed. */
  isWhole(part: unknown): boolean {
    return part === this.value || !!this.outer?.isWhole(part);
  }
}

function rowsIn(root: Plan, whole: unknown): Map<unknown, Plan[]> {
  const rows = new Map<unknown, Plan[]>();
  const pending: (readonly [Plan, unknown])[] = [[root, whole]];
  for (const [outer, value] of pending) {
    if (typeof value !== 'object' || value === null) continue;
    const plan = outer.kind === 'nullable' ? outer.item : outer;
    const core = coreOf(plan);
    if (core.kind === 'model' || core.kind === 'tagged' || (core.kind === 'mapper' && isPlain(value))) {
      const seen = rows.get(value) ?? [];
      if (seen.includes(plan) || !isObject(value)) continue;
      for (const row of new Set([value, entityOf(value)])) rows.set(row, [...seen, plan]);
    }
    for (const part of partsOf(core, value)) pending.push(part);
  }
  return rows;
}

/** What a value holds, one level down. No getter is called: it would run a second time when the value is written. */
function partsOf(plan: Plan, value: object): (readonly [Plan, unknown])[] {
  switch (plan.kind) {
    case 'model': {
      const row = entityOf(value);
      return plan.fields!.map((field) => [field.plan, Object.getOwnPropertyDescriptor(row, field.property)?.value]);
    }
    case 'tuple':
      return plan.items.map((item, index) => [item, (value as unknown[])[index]]);
    case 'array':
    case 'set':
    case 'record':
    case 'map':
      return itemsIn(value).map((item) => [plan.item, item]);
    default: {
      const member = plan.memberOf?.(value);
      return member ? [[member, value]] : [];
    }
  }
}

/** The declared kind of collection does not matter here: a serializer may be there to make up for another. */
function itemsIn(collection: object): unknown[] {
  if (tagOf(collection) === 'Map') return [...(collection as Map<unknown, unknown>).values()];
  // An iterator would be used up.
  if (Symbol.iterator in collection) return 'next' in collection ? [] : [...(collection as Iterable<unknown>)];
  return Object.values(collection);
}
