import { declarationOf } from '../models/declaration.js';
import { converterOf, coreOf, READ, type FieldPlan, type ModelPlan, type Plan } from '../plan/plan.js';
import { classOf, describe, isObject, isPlain, isPromise, tagOf, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { entityOf, isUnloadedReference } from '../values/references.js';
import { demand } from './calls.js';
import { Changes, type Path } from './changes.js';
import { checkOf } from './checks.js';
import { convertEntries } from './collections.js';
import { accessorThrew, dig, fieldReader, sentPath } from './fields.js';
import { offer } from './hand-written.js';
import { complete, instantiate, isReadable, readOtherKeys } from './model-reader.js';
import { isWrongObject } from './model-writer.js';
import type { Convert, Run } from './run.js';
import { scalarTypeOf, unwrapScalar } from './scalars.js';

/** The place that a part of a patch is read into. */
export interface Target {
  /** What is there now. */
  readonly current: unknown;
  readonly path: Path;
  /** Whether it lies in an instance or behind an accessor, where an ORM learns of a change only through a setter. */
  readonly isWatched: boolean;
}

/** A JSON merge patch (RFC 7396) on its way. */
export class Patch {
  readonly #changes = new Changes();

  /** Applies all of the patch to the instance, or reports to the run and applies none. */
  apply(plan: Plan, instance: Entries, data: unknown, run: Run, depth: number): void {
    let isDone = false;
    try {
      const result = this.into(plan, { current: instance, path: [], isWatched: false })(data, run, depth);
      if (!run.count && result !== instance) this.#replaceEntries(plan, instance, result, run);
      if (!run.count) this.#changes.commit(run);
      isDone = !run.count;
    } finally {
      if (!isDone) this.#changes.undo();
    }
  }

  /** A converter that reads its data into the target, where the plan and the data allow that, and otherwise whole. */
  into(plan: Plan, target: Target): Convert {
    if (plan.kind === 'nullable') {
      return (data, run, depth) => (data === null ? null : this.into(plan.item, target)(data, run, depth));
    }
    if (plan.kind !== 'custom') return (data, run, depth) => this.#merge(plan, target, data, run, depth);

    const builtIn = (fallback: Plan): Convert => this.into(fallback, target);
    // A serializer that wraps the default must get to see the patched value, as it would see one that was read.
    const wrapped =
      (fallback: Plan): Convert =>
      (data, run, depth) =>
        this.#changes.makeAtOnce(run, target.path, () => builtIn(fallback)(data, run, depth));
    return (data, run, depth) => offer(plan, data, run, depth, builtIn(plan.fallback), 0, wrapped);
  }

  #merge(plan: Plan, target: Target, data: unknown, run: Run, depth: number): unknown {
    if (!isReadable(data)) return converterOf(plan)(data, run, depth);
    if (depth >= run.limit) return run.tooDeep();
    if (isPromise(target.current)) return run.mismatch('a value to patch', target.current);
    if (plan.kind === 'model') return this.#mergeModel(plan, target, data, run, depth);
    if (plan.kind === 'dynamic') return this.mergeEntries(plan, target, data, run, depth);
    return plan.merge ? plan.merge(this, target, data, run, depth) : converterOf(plan)(data, run, depth);
  }

  /** A new record with the old one's entries, less those that the patch sets to `null`. */
  mergeEntries(item: Plan, target: Target, data: Entries, run: Run, depth: number): Entries | undefined {
    const { current } = target;
    // RFC 7396 replaces a list, which only a field of any type may hold.
    const isReplaced = item.kind === 'dynamic' && (Array.isArray(current) || tagOf(current) === 'Set');
    if (!isPlain(current) && !isReplaced && wouldLoseEntries(current, 'a plain object', run)) return undefined;

    const result: Entries = isPlain(current) ? { ...current } : {};
    for (const [key, value] of Object.entries(data)) {
      if (run.halted) break;
      if (value === null) delete result[key];
      else convertEntries([[key, value]], this.into(item, inside(target, own(result, key), key)), run, depth, result);
    }
    return result;
  }

  /** A record or a map is merged into a copy. The one that the caller passed must itself come to equal that copy. */
  #replaceEntries(plan: Plan, instance: Entries, merged: unknown, run: Run): void {
    const core = coreOf(plan);
    const { kind } = core.kind === 'union' ? coreOf(core.memberOf!(instance) ?? core) : core;
    if ((kind === 'record' || kind === 'dynamic') && isPlain(instance) && isPlain(merged)) {
      for (const key of Object.keys(instance)) if (!Object.hasOwn(merged, key)) this.#changes.remove(instance, key);
      for (const [key, value] of Object.entries(merged)) {
        if (!Object.is(value, own(instance, key))) this.#changes.set(instance, key, value, [key]);
      }
    } else if (kind === 'map' && instance instanceof Map && merged instanceof Map) {
      this.#changes.refill(instance, merged);
    } else {
      run.report('unsupported', 'This patch would replace the instance instead of changing its fields.');
    }
  }

  #mergeModel(plan: ModelPlan, target: Target, data: Entries, run: Run, depth: number): unknown {
    const mark = run.count;
    const { current, path } = target;
    const exists = isObject(current);
    if (exists && isUnloadedReference(current)) {
      return run.report('unsupported', 'This reference is not loaded. Populate it before you patch it.');
    }
    const old = exists ? entityOf(current) : undefined;
    if (old && isWrongObject(plan, old, run)) return undefined;

    const isCopied = isPlain(old) && (target.isWatched || (path.length > 0 && Object.isFrozen(old)));
    const instance = isCopied ? { ...old } : (old ?? instantiate(plan));
    const changed: Entries = {};
    const set = (property: string, value: unknown, path: Path): void => {
      put(changed, property, value);
      if (instance === old) this.#changes.set(instance, property, value, path);
      else instance[property] = value;
    };
    const targetOf = (property: string, keys: Path): Target => ({
      current: old?.[property],
      path: [...path, ...keys],
      isWatched: target.isWatched || !isPlain(old) || !!Object.getOwnPropertyDescriptor(old, property)?.set,
    });

    for (const field of plan.fields!) {
      const { property } = field;
      const keys = sentPath(field, data);
      const at = [...path, ...keys];
      // A `null` on the way to a nested key removes all that lies below it.
      const sent = keys.some((_, index) => dig(data, keys.slice(0, index)) === null) ? null : dig(data, keys);
      try {
        if (sent === null && field.plan.kind !== 'nullable') {
          if (field.declaration.optional) set(property, undefined, at);
          else run.add({ code: 'invalid_type', path: keys, message: 'This field cannot be null.' });
          continue;
        }
        if (old && Array.isArray(sent) && isOwnCollection(field, old[property])) {
          const message = `A list would take the place of ${describe(old[property])}. Change that through its own methods.`;
          run.add({ code: 'unsupported', path: keys, message });
          continue;
        }
        const inner = isObject(sent) && !field.before && !field.after ? targetOf(property, keys) : undefined;
        const changes = {
          checked: field.checked && !inner,
          direct: sent !== undefined,
          ...(exists && { optional: true, default: undefined }),
        };
        const read = fieldReader({ ...field, ...changes }, inner && this.into(field.plan, inner));
        const value = read(sent, data, instance, run, depth + 1);
        if (value === undefined) continue;
        if (inner && field.checked) this.#changes.verify(at, (run) => checkOf(field.declaration)(value, run, depth));
        // What was merged in place must still be set where the getter hands out copies.
        if (!inner || value !== inner.current || instance[property] !== value) set(property, value, at);
      } catch (error) {
        return accessorThrew(error, field, run);
      }
    }

    const others: Entries = {};
    readOtherKeys(plan, data, instance, run, depth, others);
    for (const [key, value] of Object.entries(others)) {
      const merge = this.into(coreOf(run.binding.plan(Object, READ)), targetOf(key, [key]));
      const mark = run.count;
      set(key, merge(value, run, depth + 1) ?? undefined, [...path, key]);
      run.locate(mark, key);
    }
    if (!old) return complete(plan, instance, run, depth, mark);
    if (plan.declaration.create) this.#changes.verify(path, (run) => this.#create(plan, instance, changed, run, depth));
    return isCopied ? instance : current;
  }

  /** `create` is how a class refuses or tidies its values, so a patched instance passes through it too. */
  #create({ declaration }: ModelPlan, instance: Entries, changed: Entries, run: Run, depth: number): void {
    const held = [...declaration.fields.keys()].map((property) => [property, instance[property]]);
    const all = Object.entries({ ...(Object.fromEntries(held) as Entries), ...changed });
    const fields = Object.fromEntries(all.filter(([, value]) => value !== undefined));
    const created = demand(run, depth, 'create', () => declaration.create!(fields));
    if (!isObject(created)) return;
    for (const property of Object.keys(changed)) {
      const value = created[property];
      if (value !== undefined && !Object.is(value, instance[property]))
        this.#changes.set(instance, property, value, []);
    }
  }
}

/** The place of one entry in a record or a map. */
export function inside({ path, isWatched }: Target, current: unknown, key: string): Target {
  return { current, path: [...path, key], isWatched };
}

/** Reports a container of another kind than declared. A merge could not see its entries, and would drop them. */
export function wouldLoseEntries(current: unknown, declared: string, run: Run): boolean {
  if (typeof current !== 'object' || current === null) return false;
  if (scalarTypeOf(current) || unwrapScalar(current) !== current) return false;
  const isCollection = Array.isArray(current) || tagOf(current) === 'Map' || tagOf(current) === 'Set';
  const isEmpty = isCollection ? ![...(current as unknown[])].length : isPlain(current) && !Object.keys(current).length;
  if (isEmpty) return false;
  const message = `Cannot merge into ${describe(current)} where ${declared} is declared. Declare the type that is there.`;
  run.report('unsupported', message);
  return true;
}

/** Whether a list is held in a library's own collection, such as an ORM's, which a plain list must not replace. */
function isOwnCollection({ plan, after }: FieldPlan, value: unknown): boolean {
  const { kind } = plan.kind === 'nullable' ? plan.item : plan;
  if (after || (kind !== 'array' && kind !== 'set') || !isObject(value)) return false;
  return Symbol.iterator in value && tagOf(value) === 'Object' && !declarationOf(classOf(value));
}
