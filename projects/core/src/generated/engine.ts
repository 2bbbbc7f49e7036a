// The closures define the behaviour. Generated code is a faster way to it, and hands them whatever is unusual. Where the
// host forbids generating code, they serve alone.
import { keptIn, type Engine } from '../calls/engine.js';
import { stringifying, type Convert } from '../calls/run.js';
import { buildClosure } from '../closures/engine.js';
import { builtInOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import type { Union } from '../types/tagged-members.js';
import { dictionaryLines, listLines, tupleLines } from './collections.js';
import { readerLines } from './model-reader.js';
import { generateWriter } from './model-writer.js';
import { mayGenerateCode, Source, type Lines } from './source.js';
import { generateText } from './text.js';
import { taggedLines, unionLines } from './unions.js';
import { generateListWriter } from './untyped-list.js';
import { mapperLines, offerLines } from './user-types.js';

function linesOf(source: Source, plan: Plan): Lines | undefined {
  switch (plan.kind) {
    case 'model':
      return readerLines(source, plan);
    case 'list':
      return listLines(source, plan);
    case 'tuple':
      return tupleLines(source, plan);
    case 'dictionary':
      return dictionaryLines(source, plan);
    case 'union':
      return unionLines(source, plan);
    case 'tagged':
      return taggedLines(source, plan as Union);
    case 'mapper':
      return mapperLines(source, plan);
    case 'offered':
      return offerLines(source, plan);
    default:
      return undefined;
  }
}

/** Whether code is being generated, which then wants the generated code of the plans inside too. */
let isGenerating = false;

function generate(plan: Plan): Convert {
  if (!mayGenerateCode()) return buildClosure(plan, GENERATOR);
  const wasGenerating = isGenerating;
  isGenerating = true;
  try {
    if (plan.kind === 'model' && plan.mode.writes) return generateWriter(plan, GENERATOR);
    const source = new Source(plan, GENERATOR);
    const lines = linesOf(source, plan);
    return lines ? source.compile(lines) : buildClosure(plan, GENERATOR);
  } finally {
    isGenerating = wasGenerating;
  }
}

/** How many values a type outside any model converts before code is generated for it. */
const PATIENCE = 2000;

/** A program may write `recordOf(User)` anew for each call. Generating code each time would cost more than it saves. */
function build(plan: Plan): Convert {
  if (isGenerating || isLasting(plan)) return generate(plan);
  let calls = 0;
  let convert = buildClosure(plan, GENERATOR);
  return (value, run, depth) => {
    if (++calls === PATIENCE) plan.converter = convert = generate(plan);
    return convert(value, run, depth);
  };
}

/** Whether a plan is found again by a class, however often its type is written. */
function isLasting(outer: Plan): boolean {
  const plan = builtInOf(outer);
  if (plan.kind === 'list' && !plan.behaviour) return isLasting(plan.item);
  if (plan.kind === 'wrapper' && plan.standsFor) return true;
  return plan.kind === 'foreign' || (!plan.behaviour && plan.kind !== 'mapper' && plan.kind !== 'nullable');
}

const buildText = (plan: Plan): Convert => generateText(plan, GENERATOR) ?? stringifying(GENERATOR.converterOf(plan));

const buildList = (first: Plan): Convert => generateListWriter(first, GENERATOR);

export const GENERATOR: Required<Engine> = {
  converterOf: (plan) => (plan.converter as Convert | undefined) ?? keptIn(plan, 'converter', build),
  textWriterOf: (plan) => (plan.textWriter as Convert | undefined) ?? keptIn(plan, 'textWriter', buildText),
  listWriterOf: (first) => (first.listWriter as Convert | undefined) ?? keptIn(first, 'listWriter', buildList),
};
