// Generated code takes a field's steps as long as all goes well. At the first thing that does not, it hands the value to
// the field's `FieldWalk`, which goes on from that step. A step that is not spelt out here is called as its closure.
import { isPicked } from '../calls/mask.js';
import { findsValue, nameOfHook, nameOfWhen, partsOfField, passesMaskOn, stepOf } from '../converters/steps.js';
import type { HookName } from '../declarations/context.js';
import type { Grant } from '../declarations/options.js';
import { sidesMatch } from '../plans/grants.js';
import { memberOf } from '../plans/home.js';
import { holdsRows, mayBeAbsent } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, Step } from '../plans/plan.js';
import { isShown } from '../rows/callbacks.js';
import { getterValueOf } from '../rows/getters.js';
import { isPlain } from '../values/inspect.js';
import { listOf } from '../values/lists.js';
import { conversionOf } from './conversions.js';
import { fetching } from './fetching.js';
import { coerces, guardOfLimits, guardOfType } from './guards.js';
import { guardForHook, guardForWhen } from './rows.js';
import { quote, type Lines, type Source } from './source.js';
import { acceptingRead, attempting, validating, writingReturned } from './user-calls.js';

/** The expression that converts a field's value in variable `v` otherwise than to plain data, if it is such a field. */
export type OwnConversion = (field: FieldPlan, v: string) => string | undefined;

/** Writes the source for one field, as a block that is left as soon as the field's fate is settled. */
export class FieldSource {
  readonly #v: string;
  readonly #exit: string;
  /** The index of the step being written. */
  #step = 0;
  /** Whether any step can report an issue, so that the count of those before the field must be noted. */
  #usesMark = false;

  constructor(
    private readonly source: Source,
    private readonly model: ModelPlan,
    private readonly field: FieldPlan,
    private readonly index: number,
    private readonly convert?: OwnConversion,
  ) {
    this.#v = `v${index}`;
    this.#exit = `break field${index};`;
  }

  lines(): Lines {
    const steps = this.field.steps.slice(0, -1).map((step, index) => {
      this.#step = index;
      return [this.#take(step) ?? this.#callingClosure(step), this.#whenNothingComesOf(step)];
    });
    return [`field${this.index}: {`, this.#usesMark ? 'mark = run.count;' : [], steps, '}'];
  }

  #take(step: Step): Lines | undefined {
    const v = this.#v;
    const { isSelected } = this.model.mode;
    switch (step) {
      case 'select':
        return this.#select();
      case 'when':
        return this.#when();
      case 'fetch':
        return this.#fetch();
      case 'compute':
        return this.#compute();
      case 'skipBlank':
        return [`if (${v} === '') ${v} = undefined;`];
      case 'skipSpace':
        return [`if (typeof ${v} === 'string' && ${v}.trim() === '') ${v} = undefined;`];
      case 'omitNull':
        return [`if (${v} === null) ${v} = undefined;`];
      case 'convert':
        return this.#convert();
      case 'check':
        return this.#check();
      case 'beforeDeserialize':
        return [this.#hook(step), this.#unlessSound()];
      case 'beforeSerialize':
        return isSelected ? undefined : [this.#unlessFitForHook(), this.#hook(step), this.#unlessSound()];
      case 'afterDeserialize':
        return this.#afterwards([this.#hook(step), `${v} = ${acceptingRead(this.source, v, step)};`]);
      case 'afterSerialize':
        return isSelected ? undefined : this.#afterSerialize();
      default:
        return undefined;
    }
  }

  #callingClosure(step: Step): Lines {
    const take = this.source.refer(`${step}Step`, stepOf(step, this.field, this.source.engine));
    return [`${this.#v} = ${take}(${this.#v}, value, target, run, inner, mark);`, this.#unlessSound()];
  }

  /** Rows come in runs under one mask, so the last answer is kept. */
  #select(): Lines {
    const { source, field, index } = this;
    const isPickedNow = `${source.refer('isPicked', isPicked)}(${source.refer('fieldPlan', field)}, run.mask)`;
    source.declare([`let mask${index} = null, picks${index};`]);
    return [
      `if (run.mask !== mask${index}) {`,
      `mask${index} = run.mask;`,
      `picks${index} = ${isPickedNow};`,
      '}',
      `${this.#v} = picks${index} ? value : undefined;`,
    ];
  }

  #when(): Lines {
    const { source, field } = this;
    const info = `{ key: ${quote(field.property)}, context: run.setup.context }`;
    const { declaration } = field;
    const direct =
      declaration.grants?.map((grant) => this.#grant(grant)).join(' || ') ??
      `${source.refer('declaration', declaration)}.when(value, ${info})`;
    const watched = `${source.refer('isShown', isShown)}(${source.refer('fieldPlan', field)}, value, run)`;
    const expression = `${guardForWhen(source, this.model, field)} ? (${direct}) : ${watched}`;
    return [
      attempting(source, { culprit: nameOfWhen(field), expression, depth: 'inner', into: 'scratch' }),
      `${this.#v} = scratch ? value : undefined;`,
      this.#unlessSound(),
    ];
  }

  /** What `holdsFor` does. */
  #grant(grant: Grant): string {
    const name = this.source.refer('grant', grant);
    const hasViewer = `run.setup.context != null && (scratch = ${name}.viewer(run.setup.context)) != null`;
    return `(${hasViewer} && ${this.source.refer('sidesMatch', sidesMatch)}(${name}.row(value), scratch))`;
  }

  #fetch(): Lines | undefined {
    const { field } = this;
    if (!field.path.length && !field.plan.mode.writes) return mayBeAbsent(field) ? undefined : [`${this.#v} = value;`];
    const fetch = fetching(this.source, field, this.#v);
    return fetch && [fetch.lines, fetch.isBlocked ? this.#handOverIf(fetch.isBlocked, this.#step, 'value') : []];
  }

  #compute(): Lines {
    const v = this.#v;
    const { source, field } = this;
    const owner = source.refer('Owner', memberOf(field.home, field.property)!.model.class);
    const property = quote(field.property);
    const ofRow = `${source.refer('getterValueOf', getterValueOf)}(${source.refer('home', field.home)}, value, ${property}, ${v}, run)`;
    return [`${v} = value[${property}];`, `if (!(value instanceof ${owner})) ${v} = ${ofRow};`];
  }

  /** The guard that stands for the whole `convert` step, if there is one. */
  #guard(): string | undefined {
    const { plan } = this.field;
    return coerces(plan) && plan.kind !== 'string' ? undefined : guardOfType(this.source, plan, this.#v);
  }

  #convert(): Lines | undefined {
    if (passesMaskOn(this.field)) return undefined;
    const v = this.#v;
    const guard = this.#guard();
    if (guard) return this.#handOverIf(`!(${guard})`, this.#step);
    const conversion = this.convert?.(this.field, v) ?? conversionOf(this.source, this.field.plan, v, 'inner');
    return [`${v} = ${conversion};`, this.#unlessSound()];
  }

  #check(): Lines | undefined {
    const { declaration, plan } = this.field;
    const v = this.#v;
    const guard = guardOfLimits(this.source, declaration, plan, v);
    const rules = listOf(declaration.validate).map((rule) => validating(this.source, rule, v, 'inner', 'before'));
    if (!guard) return undefined;
    if (!rules.length) return this.#handOverIf(`!(${guard})`, this.#step);
    return [
      this.#handOverIf(`!(${guard})`, this.#step),
      `if (${v} !== null) {`,
      rules,
      '}',
      this.#handOverIf('run.count !== mark', this.#step + 1, this.#ifSound(), 'mark'),
    ];
  }

  #hook(name: HookName, parts?: string): Lines {
    const { declaration, plan } = this.field;
    const v = this.#v;
    const [instance, plain] = plan.mode.writes ? ['value', 'target'] : ['target', 'value'];
    const info = `{ instance: ${instance}, plain: ${plain}, format: run.setup.format, context: run.setup.context }`;
    const expression = `${this.source.refer(name, declaration[name])}(${v}, ${info})`;
    const input = plan.mode.writes ? undefined : v;
    return attempting(this.source, {
      culprit: name,
      name: nameOfHook(this.field, name),
      expression,
      depth: 'inner',
      into: v,
      input,
      parts,
    });
  }

  #unlessFitForHook(): Lines {
    return this.#handOverIf(`!${guardForHook(this.source, this.model, this.field)}`, this.#step);
  }

  /** A step that is taken only while the run is sound. */
  #afterwards(lines: Lines): Lines {
    return [this.#handOverIf('run.halted', this.#step), lines, this.#unlessSound()];
  }

  #afterSerialize(): Lines {
    const { source, field } = this;
    const parts = holdsRows(field.plan)
      ? `${source.refer('partsOfField', partsOfField)}(${source.refer('fieldPlan', field)}, value, run)`
      : 'run.parts';
    return this.#afterwards([
      this.#unlessFitForHook(),
      this.#hook('afterSerialize', parts),
      `${this.#v} = ${writingReturned(source, this.#v, 'inner', 'call.parts')};`,
    ]);
  }

  /** What follows a step that has yielded `undefined` without an issue. */
  #whenNothingComesOf(step: Step): Lines {
    const { steps, whenMissing } = this.field;
    const v = this.#v;
    const next = steps[this.#step + 1];
    const leave = `if (${v} === undefined) ${this.#exit}`;
    if (!findsValue(step)) return next === 'place' || (step === 'convert' && this.#guard()) ? [] : [leave];
    // These two let `undefined` through.
    if (next === 'skipBlank' || next === 'skipSpace') return [];
    if (!whenMissing.length) return [leave];

    const substitute = this.#substitute();
    if (substitute) return [`if (${v} === undefined) {`, substitute, '}'];
    // A missing value fails the guard too, and is handed over there.
    return next === 'convert' && this.#guard() ? [] : this.#handOverIf(`${v} === undefined`, this.#step + 1);
  }

  /** Takes the way of a missing value, if that is to supply another, and then to place it or to go on with it. */
  #substitute(): Lines | undefined {
    const { steps, whenMissing, declaration, plan } = this.field;
    const [first, ...rest] = whenMissing;
    const v = this.#v;
    const goesOn = rest.join() === steps.slice(this.#step + 1).join();
    if ((first !== 'null' && first !== 'default') || !(goesOn || rest.join() === 'place')) return undefined;
    const end = goesOn ? [] : this.#exit;

    const value = first === 'null' ? null : declaration.default;
    if (typeof value === 'function') {
      const expression = `${this.source.refer('makeDefault', value)}()`;
      return [
        attempting(this.source, { culprit: 'default', expression, depth: 'inner', into: v }),
        this.#handOverIf('run.count !== mark', steps.length, this.#ifSound(), 'mark'),
        goesOn ? `if (${v} === undefined) ${this.#exit}` : end,
      ];
    }
    const isShared = typeof value !== 'object' || value === null || plan.mode.writes;
    const expression = isShared ? this.source.refer('fallback', value) : emptyLiteralOf(value);
    return expression === undefined ? undefined : [`${v} = ${expression};`, end];
  }

  /** The value, unless it has an issue. One that is only deferred does not count. */
  #ifSound(): string {
    return `run.lastFault > mark ? undefined : ${this.#v}`;
  }

  #unlessSound(): Lines {
    return this.#handOverIf('run.count !== mark', this.#step + 1, this.#v, 'mark');
  }

  #handOverIf(condition: string, next: number, value = this.#v, mark = 'run.count'): Lines {
    this.#usesMark ||= mark === 'mark';
    return [
      `if (${condition}) {`,
      `${this.#v} = resume(${this.index}, ${next}, ${value}, value, target, run, inner, ${mark});`,
      this.#exit,
      '}',
    ];
  }
}

function emptyLiteralOf(value: object): string | undefined {
  if (Array.isArray(value)) return value.length ? undefined : '[]';
  return isPlain(value) && !Object.keys(value).length ? '{}' : undefined;
}
