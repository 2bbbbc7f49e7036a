import { guardingCycles } from '../calls/cycles.js';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { spreadInto } from '../converters/flattened.js';
import { comesFromSource, isWrongObject, modelWriter } from '../converters/model-writer.js';
import { wireFieldsOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, Plan } from '../plans/plan.js';
import { fieldsLines } from './fields.js';
import { finishing } from './model-steps.js';
import { assembling, emptyObject, fitsLiteral, placing, type Member } from './objects.js';
import { testOfHeir } from './rows.js';
import { quote, Source, type Build, type Lines } from './source.js';

/** A model's writer. With a `tag`, it is for the use of a union, which must give it only ordinary objects. */
export function generateWriter(plan: ModelPlan, engine: Engine, tag?: Member): Convert {
  const source = new Source(plan, engine);
  const write = source.compile([
    opening(source, tag ? undefined : plan, modelWriter as Build),
    isMadeAtOnce(plan) ? writingAtOnce(source, plan, tag) : writingFieldByField(source, plan),
    finishing(source, plan),
  ]);
  return guardingCycles(plan, write);
}

/** Hands whatever is not an ordinary object to the closure. An ORM's reference is not, nor an heir that guards more. */
export function opening(source: Source, parent: ModelPlan | undefined, closure: Build): Lines {
  const isOdd =
    "typeof value !== 'object' || value === null || Array.isArray(value) || typeof value.unwrap === 'function'";
  return [
    `if (${isOdd} || depth >= run.limit${parent ? ` || ${testOfHeir(source, parent)}` : ''}) {`,
    source.handOver(closure),
    '}',
    'const start = run.count, inner = depth + 1;',
  ];
}

/** A hook sees the plain object while it is being filled, and a loaded field reserves its key there. */
export function needsTarget({ steps }: FieldPlan): boolean {
  return steps.includes('beforeSerialize') || steps.includes('afterSerialize') || steps.includes('load');
}

/** Whether the plain object can be made in one go, once all fields are converted. */
function isMadeAtOnce({ fields }: ModelPlan): boolean {
  return fields.every(
    (field) => !needsTarget(field) && (field.path.length ? fitsLiteral(field) : hasFixedKeys(field.plan)),
  );
}

/** Whether what a flattened field writes can be picked up again key by key. */
function hasFixedKeys(plan: Plan): boolean {
  if (plan.kind !== 'model' || plan.steps.length || !isMadeAtOnce(plan)) return false;
  return wireFieldsOf(plan).every(({ path }) => path.length === 1 && !(path[0] in Object.prototype));
}

/** Whether a model's writer can give what a union makes of its plain object and this tag. */
export function canLeadWith(plan: ModelPlan, tag: Member): boolean {
  if (tag.path.length > 1 || plan.steps.length || !isMadeAtOnce(plan)) return false;
  return wireFieldsOf(plan).every(({ path }) => path[0] !== tag.path[0] || path.length === 1);
}

function writingAtOnce(source: Source, plan: ModelPlan, tag: Member | undefined): Lines {
  const members = plan.fields.flatMap((field, index): Member[] => {
    const { path, optional } = field;
    if (path.length) return [{ path, optional, v: `v${index}` }];
    return wireFieldsOf(field.plan as ModelPlan).map((inner) => ({
      path: inner.path,
      optional: optional || inner.optional,
      v: `v${index}?.[${quote(inner.path[0])}]`,
    }));
  });
  return [
    'let target;',
    fieldsLines(source, plan),
    refusingWrongObject(source, plan),
    assembling(source, tag ? [tag, ...members.filter(({ path }) => path[0] !== tag.path[0])] : members),
  ];
}

function writingFieldByField(source: Source, plan: ModelPlan): Lines {
  const place = ({ path }: FieldPlan, v: string): Lines => [
    path.length
      ? placing(source, { path, v })
      : `if (${v} !== undefined) ${source.refer('spreadInto', spreadInto)}(target, ${v}, run);`,
  ];
  return [
    `let target = ${emptyObject(source, wireFieldsOf(plan).length)};`,
    fieldsLines(source, plan, { place }),
    refusingWrongObject(source, plan),
  ];
}

export function refusingWrongObject(source: Source, plan: ModelPlan): string {
  const tests = plan.fields.flatMap((field, index) => (comesFromSource(field) ? `v${index} === undefined` : []));
  tests.push(`${source.refer('isWrongObject', isWrongObject)}(${source.refer('plan', plan)}, value, run)`);
  return `if (${tests.join(' && ')}) return undefined;`;
}
