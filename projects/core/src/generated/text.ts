// Converters that join JSON text directly. It is the same as the text of the plan's plain data.
import type { Engine } from '../calls/engine.js';
import { stringifying, type Convert } from '../calls/run.js';
import { buildClosure } from '../closures/engine.js';
import { comesFromSource } from '../converters/model-writer.js';
import type { FieldPlan, ListPlan, ModelPlan, Plan } from '../plans/plan.js';
import { locating } from './collections.js';
import { fieldsLines } from './fields.js';
import { unwrapped } from './guards.js';
import { needsTarget, opening, refusingWrongObject } from './model-writer.js';
import { fitsLiteral } from './objects.js';
import { mayGenerateCode, quote, Source, type Build, type Lines } from './source.js';

/** `JSON.stringify` is slow to start and quick to escape, so it wins on a model with more strings than this. */
const MAX_STRINGS = 8;

const OPEN_KINDS: readonly Plan['kind'][] = ['dynamic', 'dictionary'];

/** From this major version of V8 on, `JSON.stringify` always wins. Browsers, which do not tell theirs, are past it. */
const FAST_STRINGIFY = 14;

const v8 = (globalThis as { process?: { versions?: { v8?: string } } }).process?.versions?.v8;
const IS_JOINING_FASTER = /* @__PURE__ */ parseInt(v8 ?? '') < FAST_STRINGIFY;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

const textClosure: Build = (plan, engine) => stringifying(buildClosure(plan, engine));

export function generateText(plan: Plan, engine: Required<Engine>): Convert | undefined {
  if (!IS_JOINING_FASTER || !joinsText(plan) || !mayGenerateCode()) return undefined;
  const source = new Source(plan, engine, 'encode');
  return source.compile(plan.kind === 'list' ? listText(source, plan, engine) : modelText(source, plan, engine));
}

/** Whether joining strings suits a plan. An object puts keys such as `'1'` first, and the text must agree with it. */
function joinsText(plan: Plan): plan is ListPlan | ModelPlan {
  if (plan.kind === 'list') return !plan.behaviour && joinsText(plan.item);
  if (plan.kind !== 'model' || plan.recursive || plan.steps.length || !plan.fields.length) return false;
  const { fields } = plan;
  if (fields.some((field) => field.path.length !== 1 || !fitsLiteral(field) || needsTarget(field))) return false;
  // Each of these would start `JSON.stringify` anyway.
  if (fields.some((field) => OPEN_KINDS.includes(pastNull(field).kind))) return false;
  const keys = new Set(fields.map(({ path }) => path[0]).filter((key) => !/^\d+$/.test(key)));
  return keys.size === fields.length && fields.filter((field) => field.plan.name === 'string').length <= MAX_STRINGS;
}

function listText(source: Source, plan: ListPlan, engine: Required<Engine>): Lines {
  return [
    `if (!Array.isArray(value) || depth >= run.limit) ${source.handOver(textClosure)}`,
    "if (!value.length) return '[]';",
    "let text = '';",
    'for (let index = 0, length = value.length, mark = run.count; index < length; index++) {',
    `text = text + (index ? ',' : '[') + ${source.refer('encode', engine.textWriterOf(plan.item))}(value[index], run, depth + 1);`,
    locating('index'),
    '}',
    "return text + ']';",
  ];
}

/** The plan of a field's value once a plain `null` has been let pass. */
function pastNull({ plan }: FieldPlan): Plan {
  return unwrapped(plan.kind === 'nullable' && !plan.markers ? plan.item : plan);
}

/** Whether a field's type gives text itself. A default may be written by the closures, which give plain data. */
function givesText(field: FieldPlan): boolean {
  return comesFromSource(field) && joinsText(pastNull(field));
}

function modelText(source: Source, plan: ModelPlan, engine: Required<Engine>): Lines {
  const { fields } = plan;
  const convert = (field: FieldPlan, v: string): string | undefined => {
    if (!givesText(field)) return undefined;
    const call = `${source.refer('encode', engine.textWriterOf(pastNull(field)))}(${v}, run, inner)`;
    return field.plan.kind === 'nullable' ? `${v} === null ? null : ${call}` : call;
  };
  const members = fields.map(({ plan, path }, index) => {
    const { kind } = unwrapped(plan);
    const mark = kind === 'string' || kind === 'date' ? '"' : '';
    return { v: `v${index}`, head: `${quote(path[0])}:${mark}`, tail: mark };
  });
  const joints = members.map(({ head }, index) => (index ? `${members[index - 1].tail},` : '{') + head);
  const whole = [...members.flatMap(({ v }, index) => [quote(joints[index]), v]), quote(`${members.at(-1)!.tail}}`)];

  return [
    opening(source, plan, textClosure),
    'let target;',
    fieldsLines(source, plan, { convert }),
    refusingWrongObject(source, plan),
    fields.map((field, index) => toText(source, field, `v${index}`)),
    `if (${members.map(({ v }) => `${v} !== undefined`).join(' && ')}) return ${whole.join(' + ')};`,
    "let text = '';",
    members.map(
      ({ v, head, tail }) =>
        `if (${v} !== undefined) text += (text ? ',' : '{') + ${quote(head)} + ${v} + ${quote(tail)};`,
    ),
    "return text ? text + '}' : '{}';",
  ];
}

/** Turns a converted field in variable `v` into the text that goes between its head and its tail. */
function toText(source: Source, field: FieldPlan, v: string): Lines {
  const plan = pastNull(field);
  const { kind } = plan;
  const isQuoted = field.plan.kind !== 'nullable';
  const stringified = `run.stringify(${v})`;
  if ((kind === 'date' && isQuoted) || kind === 'boolean' || givesText(field)) return [];
  if (kind === 'number' || kind === 'integer') return [`if (Object.is(${v}, -0)) ${v} = '-0';`];
  const needsEscape = `${source.refer('NEEDS_ESCAPE', NEEDS_ESCAPE)}.test(${v})`;
  if (kind === 'string' && isQuoted) return [`if (${needsEscape}) ${v} = ${stringified}.slice(1, -1);`];

  let text = `typeof ${v} !== 'string' || ${needsEscape} ? ${stringified} : '"' + ${v} + '"'`;
  const item = plan.kind === 'list' && unwrapped(plan.item).kind;
  if (item) text = `${v}.length ? ${stringified} : '[]'`;
  if (item === 'string' || item === 'enum')
    text = `${source.refer('textOfStrings', textOfStrings)}(${v}) ?? ${stringified}`;
  return [`if (${v} !== undefined && ${v} !== null) ${v} = ${text};`];
}

/** The text of a list of a few strings that need no escapes. */
function textOfStrings(items: unknown): string | undefined {
  if (!Array.isArray(items) || items.length > MAX_STRINGS) return undefined;
  let text = '';
  for (const item of items) {
    if (typeof item !== 'string' || NEEDS_ESCAPE.test(item)) return undefined;
    text += text ? `","${item}` : `["${item}`;
  }
  return text ? `${text}"]` : '[]';
}
