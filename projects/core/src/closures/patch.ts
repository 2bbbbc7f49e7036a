import { converterOf, coreOf, READ, type FieldPlan, type ModelPlan, type Plan } from '../plan/plan.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { checkOf } from './checks.js';
import { convertEntries } from './collections.js';
import { accessorThrew, dig, fieldReader, sentPath } from './fields.js';
import { offer } from './hand-written.js';
import { complete, instantiate, isReadable, readOtherKeys } from './model-reader.js';
import { isWrongObject } from './model-writer.js';
import type { Convert, Run } from './run.js';

export type Path = readonly (string | number)[];

/** A JSON merge patch (RFC 7396) on its way. Existing objects change only after all of it has been read. */
export class Patch {
  readonly #changes: { target: Entries; property: string; value: unknown; path: Path }[] = [];
  /** Rules on a merged object can be checked only once it has changed. */
  readonly #checks: ((run: Run) => void)[] = [];

  /** A converter that reads its data into `current`, where the plan and the data allow that, and otherwise whole. */
  into(plan: Plan, current: unknown, path: Path): Convert {
    const core = coreOf(plan);
    const merge: Convert = (data, run, depth) => {
      if (isReadable(data)) {
        if (depth >= run.limit) return run.tooDeep();
        if (isPromise(current)) return run.mismatch('a value to patch', current);
        if (core.kind === 'model') return this.#mergeModel(core, current, data, run, depth, path);
        if (core.kind === 'dynamic') return this.mergeEntries(core, current, data, run, depth, path);
        if (core.merge) return core.merge(this, current, data, run, depth, path);
      }
      return converterOf(core)(data, run, depth);
    };
    return (data, run, depth) => {
      if (plan.kind === 'nullable') return data === null ? null : this.into(plan.item, current, path)(data, run, depth);
      return plan.kind === 'custom' ? offer(plan, data, run, depth, merge) : merge(data, run, depth);
    };
  }

  /** A new record with the old one's entries, less those that the patch sets to `null`. */
  mergeEntries(item: Plan, current: unknown, data: Entries, run: Run, depth: number, path: Path): Entries {
    const result: Entries = isPlain(current) ? { ...current } : {};
    for (const [key, value] of Object.entries(data)) {
      if (run.halted) break;
      if (value === null) delete result[key];
      else convertEntries([[key, value]], this.into(item, own(result, key), [...path, key]), run, depth, result);
    }
    return result;
  }

  #mergeModel(plan: ModelPlan, current: unknown, data: Entries, run: Run, depth: number, path: Path): unknown {
    const mark = run.count;
    const exists = isObject(current);
    if (exists && isWrongObject(plan, current, run)) return undefined;
    const target = exists ? current : instantiate(plan);
    const set = (property: string, value: unknown, path: Path): void => {
      if (exists) this.#changes.push({ target, property, value, path });
      else target[property] = value;
    };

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
        const merges = isObject(sent) && !field.before && !field.after;
        const old = merges && exists ? target[property] : undefined;
        const changes = {
          checked: field.checked && !merges,
          direct: sent !== undefined,
          ...(exists && { optional: true, default: undefined }),
        };
        const read = fieldReader({ ...field, ...changes }, merges ? this.into(field.plan, old, at) : undefined);
        const value = read(sent, data, target, run, depth + 1);
        if (value === undefined) continue;
        if (merges && field.checked) this.#checkLater(field, value, at, depth);
        // What was merged in place must still be set where the getter hands out copies.
        if (value !== old || target[property] !== old) set(property, value, at);
      } catch (error) {
        return accessorThrew(error, field, run);
      }
    }

    const others: Entries = {};
    readOtherKeys(plan, data, target, run, depth, others);
    for (const [key, value] of Object.entries(others)) {
      const merge = this.into(coreOf(run.binding.plan(Object, READ)), target[key], [...path, key]);
      set(key, merge(value, run, depth + 1) ?? undefined, [...path, key]);
    }
    return exists ? target : complete(plan, target, run, depth, mark);
  }

  #checkLater(field: FieldPlan, value: unknown, path: Path, depth: number): void {
    this.#checks.push((run) => {
      const mark = run.count;
      checkOf(field.declaration)(value, run, depth);
      run.locate(mark, ...path);
    });
  }

  /** Makes the changes, and takes them back if a setter throws or a rule fails. */
  commit(run: Run): void {
    const undo: (() => unknown)[] = [];
    for (const { target, property, value, path } of this.#changes) {
      try {
        const existed = property in target;
        const old = target[property];
        target[property] = value;
        undo.push(() => (existed ? (target[property] = old) : delete target[property]));
      } catch (error) {
        run.threw(error, `The accessor of ${property}`);
        run.locate(0, ...path);
        break;
      }
    }
    if (!run.count) for (const check of this.#checks) check(run);
    if (run.count) for (const step of undo.reverse()) step();
  }
}
