import { isWrongObject } from '../closures/model-writer.js';
import type { Convert, Run } from '../closures/run.js';
import { stringify } from '../json/stringify.js';
import { built, converterOf, type ArrayPlan, type FieldPlan, type ModelPlan, type Plan } from '../plan/plan.js';
import type { Entries } from '../values/inspect.js';
import { convertFields, isFlat } from './model-writer.js';
import { quote, Source } from './source.js';

/** `JSON.stringify` is slow to start and quick to escape, so it wins on a model with more strings than this. */
const MAX_STRINGS = 8;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

/** A converter that gives JSON text, the same as that of the plan's plain data. */
export function textWriterOf(plan: Plan): Convert {
  return built(plan, 'writeText', () => generateText(plan) ?? stringifying(converterOf(plan)));
}

function stringifying(write: Convert): Convert {
  return (value, run, depth) => stringify(write(value, run, depth), run);
}

function generateText(plan: Plan): Convert | undefined {
  if (!joinsText(plan)) return undefined;
  return plan.kind === 'array' ? generateArray(plan) : generateModel(plan);
}

/** Whether joining strings suits a plan. An object puts keys such as `'1'` first, and the text must agree with it. */
function joinsText(plan: Plan): plan is ArrayPlan | ModelPlan {
  if (plan.kind === 'array') return plan.jit && joinsText(plan.item);
  if (plan.kind !== 'model' || !plan.jit || plan.recursive || !isFlat(plan)) return false;
  const fields = plan.fields!;
  const keys = new Set(fields.map(({ path }) => path[0]).filter((key) => !/^\d+$/.test(key)));
  return keys.size === fields.length && fields.filter((field) => field.plan.name === 'string').length <= MAX_STRINGS;
}

function generateArray(plan: ArrayPlan): Convert | undefined {
  const source = new Source();
  return source.compile(`
if(!Array.isArray(value)||depth>=run.limit)return ${source.refer(stringifying(converterOf(plan)))}(value,run,depth);
if(!value.length)return '[]';
let text='';
for(let i=0,length=value.length,mark=run.count;i<length;i++){
text=text+(i?',':'[')+${source.refer(textWriterOf(plan.item))}(value[i],run,depth+1);
if(run.count!==mark){mark=run.locate(mark,i);if(run.halted)break}
}
return text+']'`);
}

/** The text before and after a field's value. */
interface Member {
  readonly opening: string;
  readonly closing: string;
}

/** A statement that turns a converted field in variable `v` into the text that goes between its opening and closing. */
function toText(source: Source, { plan, direct }: FieldPlan, v: string): string {
  const inner = plan.kind === 'nullable' ? plan.item : plan;
  const stringified = `${source.refer(stringify)}(${v},run)`;
  if (plan.kind === 'date' || inner.kind === 'boolean' || (direct && joinsText(inner))) return '';
  if (plan.kind === 'string') return `if(${source.refer(NEEDS_ESCAPE)}.test(${v}))${v}=${stringified}.slice(1,-1);`;
  if (inner.kind === 'number' || inner.kind === 'integer') return `if(Object.is(${v},-0))${v}='-0';`;
  const text = inner.kind === 'array' ? `${v}.length?${stringified}:'[]'` : stringified;
  return `if(${v}!==undefined&&${v}!==null)${v}=${text};`;
}

function generateModel(plan: ModelPlan): Convert | undefined {
  const source = new Source();
  const fields = plan.fields!;
  const variables = fields.map((_, index) => `v${index}`);
  const members = fields.map(({ plan: { kind }, path }): Member => {
    const mark = kind === 'string' || kind === 'date' ? '"' : '';
    return { opening: `${quote(path[0])}:${mark}`, closing: mark };
  });
  const joints = members.map(({ opening }, index) => (index ? `${members[index - 1].closing},` : '{') + opening);
  const childOf = (child: Plan): Convert => (joinsText(child) ? textWriterOf(child) : converterOf(child));

  return source.compile(`${convertFields(source, plan, stringifying(converterOf(plan)), childOf)}
${fields.map((field, index) => toText(source, field, variables[index])).join('')}
if(${variables.map((v) => `${v}===undefined`).join('||')})
return ${source.refer(joinPresent)}(${source.refer(plan)},${source.refer(members)},[${variables.join()}],value,run);
return ${joints.map((joint, index) => `${quote(joint)}+v${index}+`).join('')}${quote(`${members.at(-1)!.closing}}`)}`);
}

/** The text for a source that lacks some of its fields. */
function joinPresent(
  plan: ModelPlan,
  members: Member[],
  texts: (string | undefined)[],
  source: Entries,
  run: Run,
): string | undefined {
  let text = '';
  members.forEach(({ opening, closing }, index) => {
    if (texts[index] !== undefined) text += (text ? ',' : '{') + opening + texts[index] + closing;
  });
  if (text) return `${text}}`;
  return isWrongObject(plan, source, run) ? undefined : '{}';
}
