import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { arrayConverter } from '../converters/collections.js';
import type { ListPlan } from '../plans/plan.js';
import { guardOfType } from './guards.js';
import { lazily, Source, type Lines } from './source.js';

export function generateList(plan: ListPlan, engine: Engine): Convert | undefined {
  const source = new Source(plan, plan.mode.writes ? 'write' : 'read');
  const closure = source.refer(
    'closure',
    lazily(() => arrayConverter(plan, engine)),
  );
  const guard = guardOfType(plan.item, 'item');
  return source.compile([
    `if (!Array.isArray(value) || depth >= run.limit || run.salvage) return ${closure}(value, run, depth);`,
    'const length = value.length;',
    'if (!length) return [];',
    'const result = new Array(length);',
    'for (let index = 0, mark = run.count; index < length; index++) {',
    'const item = value[index];',
    guard ? [`if (${guard}) {`, 'result[index] = item;', 'continue;', '}'] : [],
    `result[index] = ${source.refer('convert', engine.converterOf(plan.item))}(item, run, depth + 1);`,
    LOCATING_ITEM,
    '}',
    'return result;',
  ]);
}

/** Gives the issues of the item at `index` their path. */
export const LOCATING_ITEM: Lines = [
  'if (run.count !== mark) {',
  'mark = run.locate(mark, index);',
  'if (run.halted) break;',
  '}',
];
