// Generated code takes a field's steps as long as all goes well. At the first thing that does not, it hands the value to
// the field's `FieldWalk`, which goes on from that step.
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { accessorThrew, FieldWalk } from '../converters/fields.js';
import { finisherOf } from '../converters/model-steps.js';
import { directKeyOf } from '../converters/paths.js';
import { findsValue, stepOf } from '../converters/steps.js';
import type { FieldPlan, ModelPlan, Plan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { guardOfStep } from './guards.js';
import { quote, type Lines, type Source } from './source.js';

/** Writes the source for the fields of one model. The model's source is in `value`, and its target in `target`. */
export class FieldsSource {
  readonly #resume: string;

  constructor(
    private readonly source: Source,
    private readonly plan: ModelPlan,
    private readonly engine: Engine,
    /** Gives the converter of a field's type. */
    private readonly converterOf = (field: FieldPlan): Convert => engine.converterOf(pastNull(field.plan)),
  ) {
    this.#resume = source.refer('resume', resumerOf(plan, engine));
  }

  /** Takes every field up to its last step, which `place` writes. Field 0 is then in `v0`, unless it is left out. */
  lines(place: (field: FieldPlan, v: string) => Lines = () => []): Lines {
    const { fields } = this.plan;
    return [
      `let ${['field', 'mark', ...fields.map((_, index) => `v${index}`)].join(', ')};`,
      'try {',
      fields.map((field, index) => [`field = ${index};`, this.#stepsFrom(0, index), place(field, `v${index}`)]),
      '} catch (error) {',
      `return ${this.source.refer('accessorThrew', accessorThrew)}(error, ${this.source.refer('plan', this.plan)}, field, run);`,
      '}',
    ];
  }

  /** `isThere` says whether the variable is known not to be `undefined`. */
  #stepsFrom(next: number, index: number, isThere = true): Lines {
    const field = this.plan.fields[index];
    const step = field.steps[next];
    const v = `v${index}`;
    const key = step === 'fetch' ? directKeyOf(field) : undefined;
    if (key !== undefined) return [`${v} = value[${quote(key)}];`, this.#stepsFrom(next + 1, index, false)];
    if (step === 'place') return [];

    const guards: string[] = [];
    for (let guard; (guard = guardOfStep(this.source, field.steps[next + guards.length], field, v));)
      guards.push(guard);
    const handOver = this.#handOver(next, index, 'run.count');
    const isLeftOut = !isThere && !field.whenMissing.length;
    if (guards.length) {
      const otherwise = isLeftOut ? `if (${v} !== undefined) ${handOver}` : handOver;
      return branch(`!(${guards.join(' && ')})`, otherwise, this.#stepsFrom(next + guards.length, index));
    }
    const call = this.#callFrom(next, index);
    if (isThere) return call;
    return isLeftOut ? [`if (${v} !== undefined) {`, call, '}'] : branch(`${v} === undefined`, handOver, call);
  }

  /** Takes a step by calling a function. A call site of its own for each lets the optimizer inline it. */
  #callFrom(next: number, index: number): Lines {
    const field = this.plan.fields[index];
    const step = field.steps[next];
    const v = `v${index}`;
    let call: string;
    if (step === 'convert') {
      call = `${v} = ${this.source.refer(`convert${index}_`, this.converterOf(field))}(${v}, run, inner);`;
      if (pastNull(field.plan) !== field.plan) call = `if (${v} !== null) ${call}`;
    } else {
      const take = this.source.refer(`${step}${index}_`, stepOf(step, field, this.engine));
      call = `${v} = ${take}(${v}, value, target, run, inner, mark);`;
    }
    const rest = this.#stepsFrom(next + 1, index);
    const isOver = rest.length || findsValue(step) ? `run.count !== mark || ${v} === undefined` : 'run.count !== mark';
    return ['mark = run.count;', call, branch(isOver, this.#handOver(next + 1, index, 'mark'), rest)];
  }

  #handOver(next: number, index: number, mark: string): string {
    return `v${index} = ${this.#resume}(${index}, ${next}, v${index}, value, target, run, inner, ${mark});`;
  }
}

/** The plan to call once generated code has let a plain `null` pass. */
export function pastNull(plan: Plan): Plan {
  return plan.kind === 'nullable' && !plan.markers ? plan.item : plan;
}

function branch(condition: string, then: string, otherwise: Lines): Lines {
  return [`if (${condition}) {`, then, otherwise.length ? ['} else {', otherwise] : [], '}'];
}

/** Goes on with a field from some step, but leaves the placing to generated code. */
function resumerOf({ fields }: ModelPlan, engine: Engine) {
  const walks: FieldWalk[] = [];
  return (
    index: number,
    next: number,
    value: unknown,
    source: Entries,
    target: Entries,
    run: Run,
    depth: number,
    mark: number,
  ): unknown => {
    walks[index] ??= new FieldWalk(fields[index], engine, { place: (value) => value });
    return walks[index].resume(next, value, source, target, run, depth, mark);
  };
}

/** The last statement of a model's source, which takes the model's own steps with `target`. */
export function finishing(source: Source, plan: ModelPlan, target: string): string {
  const finish = finisherOf(plan);
  return finish
    ? `return ${source.refer('finish', finish)}(${target}, value, run, depth, start);`
    : `return ${target};`;
}
