// What each step on a field's way does. Both engines and `patch` take their steps from here.
import { heldBy, partsOf, type DeclaredParts } from '../calls/declared-parts.js';
import type { Engine } from '../calls/engine.js';
import { isPicked } from '../calls/mask.js';
import type { Run } from '../calls/run.js';
import { attempt, refuseInvalidDate } from '../calls/user-code.js';
import { checkOf } from '../checks/checks.js';
import type { HookName } from '../declarations/context.js';
import { refuseValue } from '../errors/refuse.js';
import { memberOf } from '../plans/home.js';
import { holdsRows, mayBeAbsent } from '../plans/inspect.js';
import type { FieldPlan, Step } from '../plans/plan.js';
import { isShown, withInstance } from '../rows/callbacks.js';
import { getterValueOf } from '../rows/getters.js';
import type { Entries } from '../values/inspect.js';
import { copyOfDefault } from './defaults.js';
import { hasKeysOf, spreadInto } from './flattened.js';
import { dig, directKeyOf, obstacleOn, placeAt, sentPath } from './paths.js';
import { writeReturned } from './returned.js';

/**
 * Takes one step with a field's value. The `source` is the data being read or the instance being written, and the
 * `target` is what is being made of it. `since` is the run's count of issues when the field began.
 */
export type Take = (
  value: unknown,
  source: Entries,
  target: Entries,
  run: Run,
  depth: number,
  since: number,
) => unknown;

export type StepMaker = (field: FieldPlan, engine: Engine) => Take;

const STEPS: Record<Step, StepMaker> = {
  when: (field) => (_, source, _target, run, depth) =>
    attempt(run, depth, nameOfWhen(field), () => isShown(field, source, run)) ? source : undefined,
  select: (field) => (_, source, _target, run) => (isPicked(field, run.mask) ? source : undefined),
  load: (field, engine) => (field.declaration.load!['~load'] as StepMaker)(field, engine),
  fetch: fetchStep,
  compute: ({ home, property }) => {
    const owner = memberOf(home, property)!.model.class;
    return (_, source, _target, run) => {
      const value = source[property];
      return source instanceof owner ? value : getterValueOf(home, source, property, value, run);
    };
  },
  beforeDeserialize: (field) => (value, plain, instance, run, depth) =>
    callHook(field, 'beforeDeserialize', value, instance, plain, run, depth),
  beforeSerialize: (field) => (value, instance, plain, run, depth) =>
    callHook(field, 'beforeSerialize', value, instance, plain, run, depth),
  skipBlank: () => (value) => (value === '' ? undefined : value),
  skipSpace: () => (value) => (typeof value === 'string' && !value.trim() ? undefined : value),
  omitNull: () => (value) => value ?? undefined,
  default: defaultStep,
  null: () => () => null,
  require: () => (_, _source, _target, run) => run.report('missing', 'This field is required.'),
  convert: (field, engine) => {
    const convert = engine.converterOf(field.plan);
    if (!passesMaskOn(field)) return (value, _source, _target, run, depth) => convert(value, run, depth);
    return (value, _source, _target, run, depth) => {
      const { mask } = run;
      run.mask = mask?.below(field);
      const converted = convert(value, run, depth);
      run.mask = mask;
      return converted;
    };
  },
  check: ({ declaration }) => {
    const check = checkOf(declaration);
    return (value, _source, _target, run, depth, since) => check(value, run, depth, since);
  },
  afterDeserialize: (field) => (value, plain, instance, run, depth, since) => {
    if (!run.isSoundSince(since)) return undefined;
    return refuseInvalidDate(
      callHook(field, 'afterDeserialize', value, instance, plain, run, depth),
      run,
      'afterDeserialize',
    );
  },
  afterSerialize: (field) => (value, instance, plain, run, depth, since) => {
    if (!run.isSoundSince(since)) return undefined;
    if (run.count !== since) refuseValue('has afterSerialize, which cannot wait for the loaded fields inside it.');
    const parts = partsOfField(field, instance, run);
    return writeReturned(
      callHook(field, 'afterSerialize', value, instance, plain, run, depth, parts),
      run,
      depth,
      parts,
    );
  },
  place: ({ plan, property, path }) => {
    if (!plan.mode.writes) return (value, _source, instance) => (instance[property] = value);
    if (!path.length) return (value, _source, plain, run) => spreadInto(plain, value, run);
    return (value, _source, plain) => (placeAt(plain, path, value), value);
  },
};

export function stepOf(step: Step, field: FieldPlan, engine: Engine): Take {
  return STEPS[step](field, engine);
}

export function passesMaskOn({ plan }: FieldPlan): boolean {
  return plan.mode.isSelected && holdsRows(plan);
}

const FINDING_STEPS: readonly Step[] = ['fetch', 'compute', 'beforeDeserialize', 'skipBlank', 'skipSpace'];

/** Whether a field counts as missing when this step yields nothing. After any other, it is just left out. */
export function findsValue(step: Step): boolean {
  return FINDING_STEPS.includes(step);
}

/** The rows to keep track of while `afterSerialize` has the instance. */
export function partsOfField({ plan, property }: FieldPlan, instance: Entries, run: Run): DeclaredParts | undefined {
  return partsOf(plan, heldBy(instance, property), run);
}

function fetchStep(field: FieldPlan): Take {
  const key = directKeyOf(field);
  if (key !== undefined) return (_, source) => source[key];
  if (field.plan.mode.writes) {
    // The property has the name of something that every object inherits, such as `toString`.
    return (_, instance) => {
      const value = instance[field.property];
      return typeof value === 'function' ? undefined : value;
    };
  }
  if (!field.path.length) return (_, data) => (mayBeAbsent(field) && !hasKeysOf(field, data) ? undefined : data);
  return (_, data, _target, run) => {
    const value = dig(data, sentPath(field, data));
    return value === undefined && obstacleOn(data, field.path)
      ? run.report('invalid_type', 'Expected an object.')
      : value;
  };
}

function defaultStep({ declaration: { default: value }, plan }: FieldPlan): Take {
  if (typeof value === 'function')
    return (_, _source, _target, run, depth) => attempt(run, depth, 'default', value as () => unknown);
  if (typeof value !== 'object' || plan.mode.writes) return () => value;
  return (_, _source, _target, run, depth) => attempt(run, depth, 'Copying the default', () => copyOfDefault(value));
}

export function nameOfWhen({ declaration }: FieldPlan): string {
  return declaration.isByGrant ? 'A grant' : 'when';
}

export function nameOfHook({ owner, property }: FieldPlan, hook: HookName): string {
  return `The ${hook} of ${owner.name}.${property}`;
}

export function callHook(
  field: FieldPlan,
  name: HookName,
  value: unknown,
  instance: Entries,
  plain: Entries,
  run: Run,
  depth: number,
  parts?: DeclaredParts,
): unknown {
  const { declaration, plan } = field;
  const hook = declaration[name]!;
  const { format, context } = run.setup;
  const call = (given: unknown, seen: Entries, data = plain): unknown =>
    hook(given, { instance: seen, plain: data, format, context });
  if (!plan.mode.writes)
    return attempt(run, depth, name, () => call(value, instance), value, parts, nameOfHook(field, name));

  // A selection and a load both leave gaps in what has been written so far.
  let guarded = call;
  for (const guard of [plan.mode.isSelected ? run.mask : undefined, run.asking]) {
    const inner = guarded;
    if (guard) guarded = (given, seen, data = plain) => guard.showing(data, (shown) => inner(given, seen, shown));
  }
  const planOfValue = name === 'beforeSerialize' ? plan : undefined;
  return attempt(
    run,
    depth,
    name,
    () => withInstance(field, value, planOfValue, instance, run, guarded),
    undefined,
    parts,
  );
}
