import { IS_BRIEF } from '#messages';
import { behaviourOf, type Merger, type Target } from '../calls/behaviour.js';
import { boundOf, isBound, setupAsType, type Bound } from '../calls/bound.js';
import { asRequest, type CallSetup } from '../calls/call-setup.js';
import type { Engine } from '../calls/engine.js';
import { changingRun, readingRun } from '../calls/requests.js';
import type { Asking, Convert, Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import { mergeRecord } from '../converters/merging.js';
import { isReadable } from '../converters/model-reader.js';
import type { Type } from '../declarations/type.js';
import { offer } from '../dispatch/offer.js';
import { refuse } from '../errors/refuse.js';
import { coreOf } from '../plans/inspect.js';
import { READ } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { Changes } from './changes.js';
import { mergeModel } from './merge-model.js';

/** Applies all of a patch to an instance, or throws and applies none. */
export function applyPatch(setup: CallSetup, type: Type, instance: unknown, data: unknown): void {
  const { run, changes } = preparePatch(setup, type, instance, data);
  commitPatch(changes, run);
  run.finish();
}

/** Reads a patch. The changes that it asks for are pending, or else the run has issues. */
export function preparePatch(
  setup: CallSetup,
  type: Type,
  instance: unknown,
  data: unknown,
  asking?: Asking,
): { run: Run; changes: Changes } {
  if (!isObject(instance))
    refuse('patch', IS_BRIEF ? '[argument]' : 'takes the instance to change, and then the data.');
  const run = changingRun(readingRun(asRequest(setup)));
  run.asking = asking;
  const { plans } = run.setup;
  const plan = plans.plan(type, READ);
  const patch = new Patch(plans.engine);
  orUndo(patch.changes, run, (depth) => patch.read(plan, instance, data, run, depth));
  return { run, changes: patch.changes };
}

/** Makes the pending changes, and checks the rules that need them. It takes them back on any issue. */
export function commitPatch(changes: Changes, run: Run): void {
  if (!run.faults) orUndo(changes, run, () => changes.commit(run));
}

function orUndo(changes: Changes, run: Run, work: (depth: number) => void): void {
  let isSound = false;
  try {
    start((_value, _run, depth) => work(depth), undefined, run);
    isSound = !run.faults;
  } finally {
    if (!isSound) changes.undo();
  }
}

/** A JSON merge patch (RFC 7396) on its way. */
export class Patch implements Merger {
  constructor(
    readonly engine: Engine,
    readonly changes: Changes = new Changes(),
  ) {}

  read(plan: Plan, instance: Entries, data: unknown, run: Run, depth: number): void {
    const result = this.into(plan, { current: instance, path: [], isRoot: true })(data, run, depth);
    if (!run.faults && result !== instance) this.#replaceEntries(plan, instance, result, run);
  }

  into(plan: Plan, target: Target): Convert {
    if (plan.kind === 'nullable') {
      const read = this.engine.converterOf(plan);
      const isMerged = (data: unknown): boolean => !plan.markers || (isPlain(data) && Object.keys(data).length > 0);
      return (data, run, depth) =>
        (data !== null && isMerged(data) ? this.into(plan.item, target) : read)(data, run, depth);
    }
    if (plan.kind !== 'offered') return (data, run, depth) => this.#merge(plan, target, data, run, depth);

    // A serializer that wraps the default must get to see the patched value, as it would see one that was read.
    const wrapped =
      (builtIn: Plan): Convert =>
      (data, run, depth) =>
        this.changes.makeAtOnce(run, target.path, () => this.into(builtIn, target)(data, run, depth));
    return (data, run, depth) => offer(plan, data, run, depth, this.into(plan.fallback, target), wrapped);
  }

  verify({ path }: Target, check: (run: Run) => void): void {
    this.changes.verify(path, check);
  }

  #merge(plan: Plan, target: Target, data: unknown, run: Run, depth: number): unknown {
    if (isReadable(data)) {
      if (depth >= run.limit) return run.tooDeep();
      if (isPromise(target.current)) return run.mismatch('a value to patch', target.current);
      if (plan.kind === 'model') return mergeModel(plan, this, target, data, run, depth);
      if (plan.kind === 'dynamic') return mergeRecord(plan, this, target, data, run, depth);
      if (plan.kind === 'mapper' && isBound(plan.mapper) && isObject(target.current)) {
        return this.#mergeThrough(boundOf(plan.mapper), target, data, run, depth);
      }
      const behaviour = behaviourOf(plan);
      if (behaviour?.merge) return behaviour.merge(this, target, data, run, depth);
    }
    return this.engine.converterOf(plan)(data, run, depth);
  }

  /** A mapper that stands as a type has a registry, a format and a view of its own, and so a run of its own. */
  #mergeThrough(bound: Bound, target: Target, data: Entries, outer: Run, depth: number): unknown {
    const run = changingRun(readingRun(setupAsType(bound, outer.setup.isRequest)));
    run.asking = outer.asking;
    run.keepsTags = outer.keepsTags;
    const { plans } = run.setup;
    const merge = new Patch(plans.engine, this.changes).into(plans.plan(bound.type, READ), target);
    const merged = start(() => merge(data, run, depth), data, run);
    run.asking?.handUp(run, outer);
    for (const issue of run.issues ?? []) outer.add(issue);
    outer.cause ??= run.cause;
    return merged;
  }

  /** A record or a map is merged into a copy. The one that the caller passed must itself come to equal that copy. */
  #replaceEntries(plan: Plan, instance: Entries, merged: unknown, run: Run): void {
    const { kind } = coreOf(behaviourOf(coreOf(plan))?.memberOf?.(instance) ?? plan);
    const hasEntries = kind === 'dictionary' || kind === 'dynamic';
    if (hasEntries && isPlain(instance) && isPlain(merged)) {
      for (const key of Object.keys(instance)) if (!Object.hasOwn(merged, key)) this.changes.remove(instance, key);
      for (const [key, value] of Object.entries(merged)) {
        if (!Object.is(value, own(instance, key))) this.changes.set(instance, key, value, [key]);
      }
    } else if (hasEntries && instance instanceof Map && merged instanceof Map) {
      this.changes.refill(instance, merged);
    } else {
      run.report('unsupported', 'This patch would replace the instance instead of changing its fields.');
    }
  }
}
