import { behaviourOf } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { refuseAt } from '../errors/refuse.js';
import { nonNullOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, Step } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { directKeyOf, obstacleOn, sentPath } from './paths.js';
import { findsValue, stepOf, type Take } from './steps.js';

/** Most fields are only fetched, converted and placed, each in the plainest way. Those steps need no calls. */
interface Shortcut {
  readonly from: string;
  readonly convert: Convert;
  /** Whether text is converted to itself, as most values are. */
  readonly keepsText: boolean;
  readonly to: string;
}

function shortcutOf(field: FieldPlan, engine: Engine): Shortcut | undefined {
  const { steps, plan, path, property } = field;
  const from = directKeyOf(field);
  const to = plan.mode.writes ? path[0] : property;
  if (steps.join() !== 'fetch,convert,place' || from === undefined || path.length !== 1 || to === '__proto__')
    return undefined;
  return {
    from,
    convert: engine.converterOf(plan),
    keepsText: nonNullOf(plan).kind === 'string' && !behaviourOf(plan),
    to,
  };
}

/** Leads one field's value along the steps of its plan, and gives its issues their path. */
export class FieldWalk {
  readonly #field: FieldPlan;
  readonly #steps: readonly Take[];
  readonly #whenMissing: readonly Take[];
  readonly #shortcut: Shortcut | undefined;

  /** `own` has the steps that the caller takes in a way of its own. */
  constructor(field: FieldPlan, engine: Engine, own?: Partial<Record<Step, Take>>) {
    const takeOf = (step: Step): Take => own?.[step] ?? stepOf(step, field, engine);
    this.#field = field;
    this.#steps = field.steps.map(takeOf);
    this.#whenMissing = field.whenMissing.map(takeOf);
    this.#shortcut = own ? undefined : shortcutOf(field, engine);
  }

  /** Goes all the way. It returns what was placed, or nothing if the field was left out. */
  start(source: Entries, target: Entries, run: Run, depth: number): unknown {
    const mark = run.count;
    const shortcut = this.#shortcut;
    if (!shortcut || run.salvage) return this.resume(0, source, source, target, run, depth, mark);

    const fetched = source[shortcut.from];
    if (typeof fetched === 'string' && shortcut.keepsText) return (target[shortcut.to] = fetched);
    if (fetched === undefined) return this.resume(1, fetched, source, target, run, depth, mark);
    const value = shortcut.convert(fetched, run, depth);
    if (value === undefined || run.count !== mark) return this.resume(2, value, source, target, run, depth, mark);
    return (target[shortcut.to] = value);
  }

  /** Goes on at step `next`, with what the step before it yielded. `mark` is the count of issues when the field began. */
  resume(
    next: number,
    value: unknown,
    source: Entries,
    target: Entries,
    run: Run,
    depth: number,
    mark: number,
    since = mark,
  ): unknown {
    const steps = this.#steps;
    while (value !== undefined && next < steps.length) {
      // The last step may call a setter, which may well throw on a value that has issues. They need their path first.
      if (next === steps.length - 1 && run.count !== mark) mark = run.locate(mark, ...this.#pathOfIssues(source));
      value = steps[next++](value, source, target, run, depth, since);
    }

    if (value === undefined && !run.hasFaultSince(since) && findsValue(this.#field.steps[next - 1])) {
      for (const take of this.#whenMissing) {
        value = take(value, source, target, run, depth, since);
        if (value === undefined) break;
      }
    }
    if (run.count !== mark) run.locate(mark, ...this.#pathOfIssues(source));
    return value;
  }

  #pathOfIssues(source: Entries): readonly string[] {
    const field = this.#field;
    if (field.plan.mode.writes) return field.path;
    const path = sentPath(field, source);
    return obstacleOn(source, path) ?? path;
  }
}

/** A getter or setter threw, or the program is wrong. The rest of the model is given up. */
export function accessorThrew(error: unknown, model: ModelPlan, index: number, run: Run): undefined {
  const field = model.fields[index];
  refuseAt(`${model.name}.${field.property}`, error);
  const mark = run.count;
  run.threw(error, `The accessor of ${field.property}`);
  run.locate(mark, ...field.path);
}
