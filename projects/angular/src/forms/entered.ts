import { SerializationError, type Issue, type Mapper, type Type } from '../../../core/src/index.js';
import { within } from '../../../core/src/errors/issue.js';
import {
  coreOf,
  holdsEmptyText,
  holdsOf,
  layersOf,
  trims,
  type ModelPlan,
  type Plan,
} from '../../../core/src/internal.js';
import { isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { valueOfEntry } from './entered-text.js';

type Path = Issue['path'];

/** The kinds that are written as they are, since one value alone does not tell how. */
const COMPOSITE: readonly Plan['kind'][] = ['model', 'tagged', 'list', 'tuple', 'dictionary', 'union', 'dynamic'];

/** Turns what was entered into a form, with its blanks and its text for numbers and dates, into the program's values. */
export class Entered {
  /** The entries that are not of their type. Each is left out, so that the others can still be checked. */
  readonly issues: Issue[] = [];

  constructor(
    private readonly mapperOf: (type: Type, coerce: boolean) => Mapper<unknown>,
    private readonly maxDepth: number,
  ) {}

  /** Gives nothing for an entry that is blank or has an issue. */
  valueOf(outer: Plan, given: unknown, path: Path): unknown {
    const entry = typeof given === 'string' && trims(outer) ? given.trim() : given;
    const plan = coreOf(outer);
    if (entry === undefined || path.length > this.maxDepth) return entry;
    if (entry === null || entry === '') {
      if (outer.kind === 'nullable' || (entry === null && plan.kind === 'dynamic')) return null;
      if (entry === null || trims(outer) || !isText(outer)) return undefined;
    }
    if ((plan.kind === 'list' || plan.kind === 'tuple') && Array.isArray(entry)) {
      const planAt = (index: number): Plan | undefined => (plan.kind === 'list' ? plan.item : plan.items[index]);
      const items = entry.map((item, index) => this.#itemOf(planAt(index), item, [...path, index]));
      if (items.includes(undefined)) return undefined;
      // A form has only arrays and objects, also where the program has a set or a map.
      return plan.kind === 'list' && plan.behaviour ? new Set(items) : items;
    }
    if (plan.kind === 'dictionary' && isPlain(entry)) {
      const pairs = Object.entries(entry).map(([key, item]) => {
        const at = [...path, key];
        return [plan.key ? this.#itemOf(plan.key, key, at) : key, this.#itemOf(plan.item, item, at)] as const;
      });
      if (pairs.some((pair) => pair.includes(undefined))) return undefined;
      return plan.key ? new Map(pairs) : Object.fromEntries(pairs);
    }
    const model = isObject(entry) && modelOf(plan, entry);
    if (model) return this.#fieldsOf(model, entry, path);
    return COMPOSITE.includes(plan.kind) ? entry : this.#leafOf(outer, entry, path);
  }

  #itemOf(plan: Plan | undefined, entry: unknown, path: Path): unknown {
    const count = this.issues.length;
    const value = plan ? this.valueOf(plan, entry, path) : entry;
    if (value === undefined && this.issues.length === count) {
      this.issues.push({ code: 'missing', path, message: 'This field is required.' });
    }
    return value;
  }

  #fieldsOf({ fields }: ModelPlan, entries: Entries, path: Path): Entries {
    const values = { ...entries };
    for (const { property, plan, optional, declaration } of fields) {
      const given = isPlain(entries) && !Object.hasOwn(entries, property) ? undefined : entries[property];
      const entry = given === '' && optional ? null : given;
      // With a hook, the program's value is not of the declared type.
      const isOpaque = declaration.beforeSerialize && entry !== null && entry !== '';
      values[property] = isOpaque ? entry : this.valueOf(plan, entry, [...path, property]);
    }
    return values;
  }

  #leafOf(outer: Plan, entry: unknown, path: Path): unknown {
    // The layers above this one add `null` and rules, which are left to the reading of the whole.
    const leaf = layersOf(outer).find((plan) => (plan.kind === 'wrapper' ? plan.standsFor : plan.kind !== 'nullable'));
    const type = leaf?.origin?.type;
    if (!type) return entry;
    try {
      return valueOfEntry(entry, this.mapperOf(type, false), this.mapperOf(type, true));
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      // These messages speak of mappers and serializers, of which whoever typed the text knows nothing.
      const { params } = error.issues[0];
      const message = 'Expected a value of the declared type.';
      this.issues.push(params ? within(path, error.issues[0]) : { code: 'invalid_type', path, message });
      return undefined;
    }
  }
}

/** The model that an object stands for: the plan's own, or the member of a union that its tag names. */
export function modelOf(plan: Plan, entries: Entries): ModelPlan | undefined {
  if (plan.kind !== 'tagged') return plan.kind === 'model' ? plan : undefined;
  const member = plan.members.get(String(entries[plan.property]));
  return member && modelOf(coreOf(member), entries);
}

/** Whether `''` is a value of this type, and not just an input with nothing in it. */
function isText(plan: Plan): boolean {
  return ['string', 'enum', 'union', 'dynamic'].includes(holdsOf(plan)) && holdsEmptyText(plan);
}
