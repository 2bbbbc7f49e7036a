// Converters that join JSON text directly. It is the same as the text of the plan's plain data.
import type { Engine } from '../calls/engine.js';
import { stringifying, type Convert } from '../calls/run.js';
import { buildClosure } from '../closures/engine.js';
import { comesFromSource } from '../converters/model-writer.js';
import { type FieldPlan, type ListPlan, type ModelPlan, type Plan } from '../plans/plan.js';
import { FieldsSource, pastNull } from './fields.js';
import { LOCATING_ITEM } from './list.js';
import { fitsOneLiteral, openingOfWriter, refusingWrongObject } from './model-writer.js';
import { lazily, quote, Source, type Lines } from './source.js';

/** `JSON.stringify` is slow to start and quick to escape, so it wins on a model with more strings than this. */
const MAX_STRINGS = 8;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

export function generateText(plan: Plan, engine: Required<Engine>): Convert | undefined {
  if (!joinsText(plan)) return undefined;
  const source = new Source(plan, 'encode');
  const closure = lazily(() => stringifying(buildClosure(plan, engine)));
  return source.compile(
    plan.kind === 'list' ? listText(source, plan, engine, closure) : modelText(source, plan, engine, closure),
  );
}

/** Whether joining strings suits a plan. An object puts keys such as `'1'` first, and the text must agree with it. */
function joinsText(plan: Plan): plan is ListPlan | ModelPlan {
  if (plan.kind === 'list') return !plan.behaviour && joinsText(plan.item);
  if (plan.kind !== 'model' || plan.recursive || plan.steps.length || !fitsOneLiteral(plan)) return false;
  const { fields } = plan;
  const keys = new Set(fields.map(({ path }) => path[0]).filter((key) => !/^\d+$/.test(key)));
  return keys.size === fields.length && fields.filter((field) => field.plan.name === 'string').length <= MAX_STRINGS;
}

function listText(source: Source, plan: ListPlan, engine: Required<Engine>, closure: Convert): Lines {
  return [
    `if (!Array.isArray(value) || depth >= run.limit) return ${source.refer('closure', closure)}(value, run, depth);`,
    "if (!value.length) return '[]';",
    "let text = '';",
    'for (let index = 0, length = value.length, mark = run.count; index < length; index++) {',
    `text = text + (index ? ',' : '[') + ${source.refer('encode', engine.textWriterOf(plan.item))}(value[index], run, depth + 1);`,
    LOCATING_ITEM,
    '}',
    "return text + ']';",
  ];
}

/** Whether a field's type gives text itself. A default is written by the closures, which give plain data. */
function givesText(field: FieldPlan): boolean {
  return comesFromSource(field) && joinsText(pastNull(field.plan));
}

function modelText(source: Source, plan: ModelPlan, engine: Required<Engine>, closure: Convert): Lines {
  const { fields } = plan;
  const converterOf = (field: FieldPlan): Convert =>
    (givesText(field) ? engine.textWriterOf : engine.converterOf)(pastNull(field.plan));
  const members = fields.map(({ plan: { kind }, path }, index) => {
    const mark = kind === 'string' || kind === 'date' ? '"' : '';
    return { v: `v${index}`, opening: `${quote(path[0])}:${mark}`, closing: mark };
  });
  const joints = members.map(({ opening }, index) => (index ? `${members[index - 1].closing},` : '{') + opening);
  const whole = [...members.flatMap(({ v }, index) => [quote(joints[index]), v]), quote(`${members.at(-1)!.closing}}`)];

  return [
    openingOfWriter(source, closure),
    'let target;',
    new FieldsSource(source, plan, engine, converterOf).lines(),
    refusingWrongObject(source, plan),
    fields.map((field, index) => toText(source, field, `v${index}`)),
    `if (${members.map(({ v }) => `${v} !== undefined`).join(' && ')}) return ${whole.join(' + ')};`,
    "let text = '';",
    members.map(
      ({ v, opening, closing }) =>
        `if (${v} !== undefined) text += (text ? ',' : '{') + ${quote(opening)} + ${v} + ${quote(closing)};`,
    ),
    "return text ? text + '}' : '{}';",
  ];
}

/** Turns a converted field in variable `v` into the text that goes between its opening and closing. */
function toText(source: Source, field: FieldPlan, v: string): Lines {
  const { kind } = pastNull(field.plan);
  const stringified = `run.stringify(${v})`;
  if (field.plan.kind === 'date' || kind === 'boolean' || givesText(field)) return [];
  if (field.plan.kind === 'string')
    return [`if (${source.refer('NEEDS_ESCAPE', NEEDS_ESCAPE)}.test(${v})) ${v} = ${stringified}.slice(1, -1);`];
  if (kind === 'number' || kind === 'integer') return [`if (Object.is(${v}, -0)) ${v} = '-0';`];
  const text = kind === 'list' ? `${v}.length ? ${stringified} : '[]'` : stringified;
  return [`if (${v} !== undefined && ${v} !== null) ${v} = ${text};`];
}
