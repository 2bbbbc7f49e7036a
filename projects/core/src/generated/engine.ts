// The closures define the behaviour. Generated code is a faster way to it for models and arrays, and hands them
// whatever is unusual. Where the host forbids generating code, they serve alone.
import { guardingCycles } from '../calls/cycles.js';
import { keptIn, type Engine } from '../calls/engine.js';
import { stringifying, type Convert } from '../calls/run.js';
import { buildClosure } from '../closures/engine.js';
import type { Plan } from '../plans/plan.js';
import { generateList } from './list.js';
import { generateReader } from './model-reader.js';
import { generateWriter } from './model-writer.js';
import { generateText } from './text.js';

function generate(plan: Plan): Convert | undefined {
  if (plan.kind === 'list' && !plan.behaviour) return generateList(plan, GENERATOR);
  if (plan.kind !== 'model') return undefined;
  if (!plan.mode.writes) return generateReader(plan, GENERATOR);
  const write = generateWriter(plan, GENERATOR);
  return write && guardingCycles(plan, write);
}

const build = (plan: Plan): Convert => generate(plan) ?? buildClosure(plan, GENERATOR);
const buildText = (plan: Plan): Convert => generateText(plan, GENERATOR) ?? stringifying(GENERATOR.converterOf(plan));

export const GENERATOR: Required<Engine> = {
  converterOf: (plan) => (plan.converter as Convert | undefined) ?? keptIn(plan, 'converter', build),
  textWriterOf: (plan) => keptIn(plan, 'textWriter', buildText),
};
