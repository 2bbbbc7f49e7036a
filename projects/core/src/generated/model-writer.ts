import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { spreadInto } from '../converters/flattened.js';
import { comesFromSource, isWrongObject, modelWriter } from '../converters/model-writer.js';
import { placeAt } from '../converters/paths.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { FieldsSource, finishing } from './fields.js';
import { lazily, quote, Source, type Lines } from './source.js';

export function generateWriter(plan: ModelPlan, engine: Engine): Convert | undefined {
  const source = new Source(plan, 'write');
  const opening = openingOfWriter(
    source,
    lazily(() => modelWriter(plan, engine)),
  );
  const fields = new FieldsSource(source, plan, engine);
  if (fitsOneLiteral(plan)) {
    return source.compile([
      opening,
      'let target;',
      fields.lines(),
      refusingWrongObject(source, plan),
      literals(source, plan),
    ]);
  }
  return source.compile([
    opening,
    'const target = {};',
    fields.lines((field, v) => [placing(source, field, v)]),
    refusingWrongObject(source, plan),
    finishing(source, plan, 'target'),
  ]);
}

/** Whether the plain object can be made in one go, once all fields are converted. A hook sees it while it is being filled. */
export function fitsOneLiteral({ fields }: ModelPlan): boolean {
  const hasHook = ({ steps }: FieldPlan): boolean =>
    steps.includes('beforeSerialize') || steps.includes('afterSerialize');
  return fields.length > 0 && fields.every((field) => hasPlainKey(field) && !hasHook(field));
}

function hasPlainKey({ path }: FieldPlan): boolean {
  return path.length === 1 && path[0] !== '__proto__';
}

/** Hands whatever is not an ordinary object to the closure. An ORM's reference is not. */
export function openingOfWriter(source: Source, closure: Convert): Lines {
  return [
    "if (typeof value !== 'object' || value === null || Array.isArray(value) || typeof value.unwrap === 'function' || depth >= run.limit) {",
    `return ${source.refer('closure', closure)}(value, run, depth);`,
    '}',
    'const start = run.count, inner = depth + 1;',
  ];
}

export function refusingWrongObject(source: Source, plan: ModelPlan): string {
  const tests = plan.fields.flatMap((field, index) => (comesFromSource(field) ? `v${index} === undefined` : []));
  tests.push(`${source.refer('isWrongObject', isWrongObject)}(${source.refer('plan', plan)}, value, run)`);
  return `if (${tests.join(' && ')}) return undefined;`;
}

function placing(source: Source, field: FieldPlan, v: string): string {
  if (hasPlainKey(field)) return `if (${v} !== undefined) target[${quote(field.path[0])}] = ${v};`;
  if (!field.path.length)
    return `if (${v} !== undefined) ${source.refer('spreadInto', spreadInto)}(target, ${v}, run);`;
  return `if (${v} !== undefined) ${source.refer('placeAt', placeAt)}(target, ${source.refer('path', field.path)}, ${v});`;
}

/** Engines make an object fastest from one literal. Most objects have all of their optional fields or none. */
function literals(source: Source, plan: ModelPlan): Lines {
  const members = plan.fields.map((field, index) => ({ field, v: `v${index}` }));
  type Members = typeof members;
  const required = members.filter(({ field }) => !field.optional);
  const optional = members.filter(({ field }) => field.optional);
  const leading = optional.length ? members.slice(0, members.indexOf(optional[0])) : [];

  const areAll = (list: Members, test: string): string =>
    list.map(({ v }) => `${v} ${test} undefined`).join(' && ') || 'true';
  const literal = (list: Members): string =>
    `{ ${list.map(({ field, v }) => `${quote(field.path[0])}: ${v}`).join(', ')} }`;
  const oneByOne = (list: Members): Lines => list.map(({ field, v }) => placing(source, field, v));
  const withSomeOptional = [
    `if (${areAll(optional, '!==')}) ${finishing(source, plan, literal(members))}`,
    `if (${areAll(optional, '===')}) ${finishing(source, plan, literal(required))}`,
    `target = ${literal(leading)};`,
  ];

  return [
    `if (${areAll(required, '!==')}) {`,
    optional.length ? withSomeOptional : finishing(source, plan, literal(members)),
    '} else {',
    'target = {};',
    oneByOne(leading),
    '}',
    oneByOne(members.slice(leading.length)),
    finishing(source, plan, 'target'),
  ];
}
