import type { Target } from '../calls/behaviour.js';
import type { Run } from '../calls/run.js';
import { demand } from '../calls/user-code.js';
import { checkOf } from '../checks/checks.js';
import { applyModelRules } from '../checks/model-rules.js';
import { accessorThrew, FieldWalk } from '../converters/fields.js';
import { hasKeysOf } from '../converters/flattened.js';
import { planForHeir } from '../converters/heirs.js';
import { instantiate } from '../converters/model-reader.js';
import { finisherOf, modelStepOf, type TakeModelStep } from '../converters/model-steps.js';
import { isWrongObject } from '../converters/model-writer.js';
import { dig, sentPath } from '../converters/paths.js';
import type { Take } from '../converters/steps.js';
import { undeclaredData } from '../converters/undeclared.js';
import { isOwnCollection } from '../declarations/own-collections.js';
import { READ } from '../plans/mode.js';
import { coreOf, layersOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, ModelStep, Step } from '../plans/plan.js';
import { askingOfStored } from '../rows/callbacks.js';
import { isRequired, isStored, traitsOf } from '../rows/traits.js';
import type { DetachedField } from '../types/detached-model.js';
import { describe, isObject, isPlain, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { listOf } from '../values/lists.js';
import { entityOf, isUnloadedReference } from '../values/references.js';
import type { Path } from './changes.js';
import type { Patch } from './patch.js';
import { planForStored } from './granted.js';
import { fieldOutOfSight } from './out-of-sight.js';
import { columnsSetBy } from './setters.js';

/** Reads data into the model that is there, or else into a new one. It takes the steps that reading takes. */
export function mergeModel(
  plan: ModelPlan,
  patch: Patch,
  target: Target,
  data: Entries,
  run: Run,
  depth: number,
): unknown {
  const { current } = target;
  if (!isObject(current)) return new ModelMerge(plan, patch, target, undefined).read(data, run, depth);
  if (isUnloadedReference(current)) {
    return run.report('unsupported', 'This reference is not loaded. Populate it before you patch it.');
  }
  const old = entityOf(current);
  // A row may hold the value of a setter under any other name.
  const mayBeRenamed = isPlain(old) && plan.fields.some(({ home, property }) => traitsOf(home).members.has(property));
  if (!mayBeRenamed && isWrongObject(plan, old, run)) return undefined;
  const own = planForStored(planForHeir(plan, old, run) ?? plan, old, run, depth);
  const merged = new ModelMerge(own, patch, target, old).read(data, run, depth);
  return merged === old ? current : merged;
}

class ModelMerge {
  /** What receives the values: the old object, a copy of it, or a new instance. */
  readonly #instance: Entries;
  readonly #changed: Entries = {};

  constructor(
    private readonly plan: ModelPlan,
    private readonly patch: Patch,
    private readonly target: Target,
    private readonly old: Entries | undefined,
  ) {
    // An ORM, or a comparison with an earlier copy, notices a change in plain data only if that is replaced.
    const isCopied = isPlain(old) && !target.isRoot;
    this.#instance = isCopied ? { ...old } : (old ?? instantiate(plan));
  }

  read(data: Entries, run: Run, depth: number): unknown {
    const mark = run.count;
    for (const [index, field] of this.plan.fields.entries()) {
      try {
        this.#readField(field, data, run, depth + 1);
      } catch (error) {
        return accessorThrew(error, this.plan, index, run);
      }
    }
    const finish = finisherOf(this.plan, (step) => this.#modelStepOf(step));
    return finish ? finish(this.#instance, data, run, depth, mark) : this.#instance;
  }

  #readField(field: FieldPlan, data: Entries, run: Run, depth: number): void {
    const { property, steps } = field;
    const keys = sentPath(field, data);
    const isUnsent = !keys.length && !hasKeysOf(field, data);
    if (this.old && (isUnsent || (field.declaration as DetachedField).isLockedIn?.(this.old))) return;
    // A `null` on the way to a nested key removes all that lies below it.
    const sent = keys.some((_, index) => dig(data, keys.slice(0, index)) === null) ? null : dig(data, keys);
    if (sent === null && field.plan.kind !== 'nullable') {
      if (field.declaration.optional && mayUnset(run)) this.#setField(field, undefined, keys, run);
      else run.add({ code: 'invalid_type', path: keys, message: 'This field cannot be null.' });
      return;
    }
    if (this.old && Array.isArray(sent) && holdsOwnCollection(field, this.old[property])) {
      const message = `A list would take the place of ${describe(this.old[property])}. Change that through its own methods.`;
      return run.add({ code: 'unsupported', path: keys, message });
    }

    if (this.old && run.setup.isStrict && isObject(sent) && isUnloaded(field, this.old)) {
      return run.add({
        code: 'unsupported',
        path: keys,
        message: 'What is stored here was not loaded. Load it before you patch it.',
      });
    }

    // Among instances, a member's class says it all. Without `strict`, programs rely on its having nothing more.
    if (this.old) run.keepsTags = run.setup.isStrict || holdsPlainData(this.old, property);

    // A hook is written for a whole value, so its field is replaced whole.
    const merges = isObject(sent) && !steps.includes('beforeDeserialize') && !steps.includes('afterDeserialize');
    const own: Partial<Record<Step, Take>> = merges ? this.#mergingSteps(field, keys) : {};
    own.place ??= (value) => this.#setField(field, value, keys, run);
    if (sent !== undefined && !isUnsent) own.fetch = () => sent;
    if (this.old) own.skipSpace = this.#clearingWhenBlank(field, keys);
    const way = this.old ? { ...field, whenMissing: [] } : field;
    new FieldWalk(way, this.patch.engine, own).start(data, this.#instance, run, depth);
  }

  /** Blank text takes a trimmed field's value away. A field that needs one is left to its type, which refuses that. */
  #clearingWhenBlank(field: FieldPlan, keys: Path): Take {
    const { plan, declaration } = field;
    return (value, _data, _instance, run) => {
      const mayClear = declaration.optional && (plan.kind === 'nullable' || mayUnset(run));
      if (!mayClear || typeof value !== 'string' || value.trim()) return value;
      this.#setField(field, plan.kind === 'nullable' ? null : undefined, keys, run);
      return undefined;
    };
  }

  /** The steps that differ where an object is merged into what is there. */
  #mergingSteps(field: FieldPlan, keys: Path): Partial<Record<Step, Take>> {
    const { property, plan, declaration } = field;
    const inner = this.#targetOf(property, keys);
    return {
      convert: (value, _data, _instance, run, depth) => this.patch.into(plan, inner)(value, run, depth),
      check: (value, _data, _instance, _run, depth) => {
        this.patch.changes.verify(inner.path, (run) =>
          checkOf(declaration)(value, run, depth, run.count, askingOfStored(plan, value, run)),
        );
        return value;
      },
      place: (value, _data, _instance, run) => {
        // What was merged in place must still be set where the getter hands out copies.
        if (value !== inner.current || this.#instance[property] !== value) this.#setField(field, value, keys, run);
        return value;
      },
    };
  }

  #modelStepOf(step: ModelStep): TakeModelStep {
    if (step === 'readUndeclared') return (_, data, run, depth) => this.#mergeUndeclared(data, run, depth);
    if ((step !== 'create' && step !== 'validate') || !this.old) return modelStepOf(step, this.plan);
    return (instance, _data, _run, depth) => {
      this.patch.verify(this.target, (run) => {
        if (step === 'create') this.#passThroughCreate(run, depth);
        else if (!run.faults) applyModelRules(this.plan, instance, run, depth, true);
      });
      return instance;
    };
  }

  #mergeUndeclared(data: Entries, run: Run, depth: number): Entries {
    const anything = coreOf(run.setup.plans.plan(Object, READ));
    for (const [key, value] of undeclaredData(this.plan, data, this.#instance)) {
      if (value === undefined) continue;
      const mark = run.count;
      this.#set(key, this.patch.into(anything, this.#targetOf(key, [key]))(value, run, depth + 1) ?? undefined, [key]);
      run.locate(mark, key);
    }
    return this.#instance;
  }

  /** `create` is how a class refuses or tidies its values, so a patched instance passes through it too. */
  #passThroughCreate(run: Run, depth: number): void {
    const { declaration } = this.plan;
    const instance = this.#instance;
    const fields: Entries = {};
    for (const property of new Set([...declaration.fields.keys(), ...Object.keys(this.#changed)])) {
      const value = own(this.#changed, property) ?? instance[property];
      if (value !== undefined) put(fields, property, value);
    }
    const created = demand(run, depth, 'create', () => declaration.create!(fields), fields);
    if (!isObject(created)) return;
    for (const property of Object.keys(this.#changed)) {
      const value = created[property];
      if (value !== undefined && !Object.is(value, instance[property]))
        this.patch.changes.set(instance, property, value, []);
    }
  }

  /** On a row, a field that is a setter gives way to the columns that the setter would change in an instance. */
  #setField({ property, home, plan }: FieldPlan, value: unknown, keys: Path, run: Run): unknown {
    const isRow = isPlain(this.old);
    const lost = isRow && run.setup.isStrict && fieldOutOfSight(plan, value, run);
    if (lost)
      return run.report('unsupported', `A plain row cannot hold ${lost}, which an instance keeps out of sight.`);
    const member = isRow ? traitsOf(home).members.get(property) : undefined;
    if (!member?.set) return (this.#set(property, value, keys), value);

    const columns = columnsSetBy(home, { ...this.old, ...this.#changed }, property, member, value);
    if (!columns)
      run.report('unsupported', `A plain row cannot hold what the setter of ${property} does. Patch an instance.`);
    for (const [column, held] of columns ?? []) this.#set(column, held, keys);
    return value;
  }

  #set(property: string, value: unknown, keys: Path): void {
    put(this.#changed, property, value);
    if (this.#instance === this.old) this.patch.changes.set(this.old, property, value, [...this.target.path, ...keys]);
    else this.#instance[property] = value;
  }

  #targetOf(property: string, keys: Path): Target {
    return { current: this.old?.[property], path: [...this.target.path, ...keys] };
  }
}

/** Whether the objects under a property are plain, or their holder is if there are none. */
function holdsPlainData(holder: Entries, property: string): boolean {
  return isPlain(listOf(holder[property]).find(isObject) ?? holder);
}

/** Whether a stored object lacks a field that it must have. What was sent would take the place of all that is in there. */
function isUnloaded({ declaration, property, home }: FieldPlan, stored: Entries): boolean {
  return (
    isRequired(declaration) &&
    isStored(declaration) &&
    !traitsOf(home).members.has(property) &&
    stored[property] === undefined
  );
}

/** Most ORMs do not save `undefined`, so the client would be told of a change that is never stored. */
function mayUnset(run: Run): boolean {
  return !run.setup.isStrict;
}

/** Whether a list is held in a library's own collection, such as an ORM's, which a plain list must not replace. */
function holdsOwnCollection({ plan, steps }: FieldPlan, value: unknown): boolean {
  const isRemade = steps.includes('afterDeserialize') || layersOf(plan).some(({ kind }) => kind === 'offered');
  const core = coreOf(plan);
  // A list type with a name of its own makes its own kind of collection.
  const givesArrayOrSet = core.kind === 'list' && (core.name.endsWith('[]') || core.name === 'Set');
  return givesArrayOrSet && !isRemade && isOwnCollection(value);
}
