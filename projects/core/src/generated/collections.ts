import type { DictionaryPlan, ListPlan, Plan, TuplePlan } from '../plans/plan.js';
import { put } from '../values/keys.js';
import { conversionOf } from './conversions.js';
import { coerces, guardOfType, templateOf } from './guards.js';
import type { Lines, Source } from './source.js';

const IS_PLAIN = "typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype";

/** The kinds of key of which no two values have the same text. */
const DISTINCT_KEYS: readonly Plan['kind'][] = ['string', 'number', 'integer'];

/** The condition under which a container is left to its closure. Only the closures know how to drop failed entries. */
export const NEEDS_CLOSURE = 'depth >= run.limit || run.salvage?.compact';

function opening(source: Source, isUsual: string): string {
  return `if (!(${isUsual}) || ${NEEDS_CLOSURE}) ${source.handOver()}`;
}

/** Gives the issues of the entry at `key` their path, and leaves the loop with `halt` if the run has halted. */
export function locating(key: string, halt = 'break;'): Lines {
  return ['if (run.count !== mark) {', `mark = run.locate(mark, ${key});`, `if (run.halted) ${halt}`, '}'];
}

/** Where a loop puts each converted `item`. */
interface Destination {
  readonly key: string;
  readonly store: string;
  /** Whether an item that failed keeps its place, as in an array. A hook or a setter may get to see the result. */
  readonly hasSlots?: boolean;
  readonly halt?: string;
}

/** The body of a loop, which converts `item` and puts it away. */
function converting(source: Source, item: Plan, { key, store, hasSlots, halt }: Destination): Lines {
  const guard = coerces(item) ? undefined : guardOfType(source, item, 'item');
  const rest = [hasSlots ? store : ['if (item !== undefined) {', store, '}'], locating(key, halt)];
  if (!guard) return [`item = ${conversionOf(source, item, 'item', 'depth + 1')};`, rest];
  return [`if (${guard}) {`, store, 'continue;', '}', `item = ${source.converter(item)}(item, run, depth + 1);`, rest];
}

export function listLines(source: Source, plan: ListPlan): Lines | undefined {
  if (templateOf(plan) === 'setOf') return setLines(source, plan);
  if (plan.behaviour) return undefined;
  return [
    opening(source, 'Array.isArray(value)'),
    'const length = value.length;',
    'if (!length) return [];',
    'const result = new Array(length);',
    'for (let index = 0, mark = run.count; index < length; index++) {',
    'let item = value[index];',
    converting(source, plan.item, {
      key: 'index',
      store: 'result[index] = item;',
      hasSlots: true,
      halt: 'return result.slice(0, index + 1);',
    }),
    '}',
    'return result;',
  ];
}

function setLines(source: Source, { item, mode }: ListPlan): Lines {
  return [
    opening(source, mode.writes ? 'value?.constructor === Set && value instanceof Set' : 'Array.isArray(value)'),
    `const result = ${mode.writes ? '[]' : 'new Set()'};`,
    'let index = -1, mark = run.count;',
    'for (let item of value) {',
    'index++;',
    converting(source, item, {
      key: 'index',
      store: `result.${mode.writes ? 'push' : 'add'}(item);`,
      hasSlots: mode.writes,
    }),
    '}',
    'return result;',
  ];
}

export function tupleLines(source: Source, plan: TuplePlan): Lines | undefined {
  if (templateOf(plan) !== 'tupleOf') return undefined;
  return [
    opening(source, `Array.isArray(value) && value.length === ${plan.items.length}`),
    'let mark = run.count;',
    plan.items.map((item, index) => [
      `let v${index} = value[${index}];`,
      `v${index} = ${conversionOf(source, item, `v${index}`, 'depth + 1')};`,
      `if (run.count !== mark) mark = run.locate(mark, ${index});`,
    ]),
    `return [${plan.items.map((_, index) => `v${index}`).join(', ')}];`,
  ];
}

export function dictionaryLines(source: Source, plan: DictionaryPlan): Lines | undefined {
  const { key, item, mode } = plan;
  const putting = `if (key === '__proto__') ${source.refer('put', put)}(result, key, item); else result[key] = item;`;
  if (templateOf(plan) === 'recordOf') return fromRecord(source, item, '{}', putting);
  if (templateOf(plan) !== 'mapOf' || key!.behaviour) return undefined;
  if (!mode.writes)
    return key!.kind === 'string' ? fromRecord(source, item, 'new Map()', 'result.set(key, item);') : undefined;
  if (!DISTINCT_KEYS.includes(key!.kind)) return undefined;
  return [
    opening(source, 'value?.constructor === Map && value instanceof Map'),
    `for (const key of value.keys()) if (!(${guardOfType(source, key!, 'key')})) ${source.handOver()}`,
    'const result = {};',
    'let mark = run.count;',
    'for (let [key, item] of value) {',
    'if (item === undefined) continue;',
    converting(source, item, { key: 'String(key)', store: putting }),
    '}',
    'return result;',
  ];
}

function fromRecord(source: Source, item: Plan, empty: string, store: string): Lines {
  return [
    opening(source, IS_PLAIN),
    `const result = ${empty};`,
    'let mark = run.count;',
    'for (const key in value) {',
    'if (!Object.prototype.hasOwnProperty.call(value, key)) continue;',
    'let item = value[key];',
    'if (item === undefined) continue;',
    converting(source, item, { key: 'key', store }),
    '}',
    'return result;',
  ];
}
