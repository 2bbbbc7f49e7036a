// What `writeItems` does, for the lists that start with one model. Code of their own meets only their few classes, and
// so tells those apart much sooner than code that all lists share.
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { planOfItem, writeAny, writeItems } from '../converters/dynamic.js';
import { builtInOf } from '../plans/inspect.js';
import type { ModelPlan, Plan } from '../plans/plan.js';
import { locating } from './collections.js';
import { mayGenerateCode, Source } from './source.js';

/** Beside the first, it keeps the writers of this many classes at hand. Their plans depend on the call's view. */
const OTHERS = [1, 2, 3, 4, 5];

export function generateListWriter(first: Plan, engine: Engine): Convert {
  if (!mayGenerateCode()) return writeItems;
  const source = new Source(first, engine, 'writeListFrom');
  const First = source.refer('First', (builtInOf(first) as ModelPlan).declaration.class);
  return source.compile([
    'if (depth >= run.limit) return run.tooDeep();',
    `let ${OTHERS.map((slot) => `type${slot} = ${First}, write${slot}`).join(', ')};`,
    'const length = value.length, result = new Array(length);',
    'for (let index = 0, mark = run.count; index < length; index++) {',
    'const item = value[index], type = item?.constructor;',
    `if (type === ${First}) result[index] = ${source.converter(first)}(item, run, depth + 1);`,
    OTHERS.map((slot) => `else if (type === type${slot}) result[index] = write${slot}(item, run, depth + 1);`),
    'else {',
    `const plan = ${source.refer('planOfItem', planOfItem)}(item, run.setup.plans);`,
    `const write = plan ? ${source.refer('converterOf', engine.converterOf)}(plan) : ${source.refer('writeAny', writeAny)};`,
    OTHERS.map((slot, index) => [
      `${index ? 'else ' : ''}if (plan && !write${slot}) {`,
      `type${slot} = type;`,
      `write${slot} = write;`,
      '}',
    ]),
    'result[index] = write(item, run, depth + 1);',
    '}',
    locating('index', 'return result.slice(0, index + 1);'),
    '}',
    'return result;',
  ]);
}
