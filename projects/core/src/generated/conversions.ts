import { trims } from '../plans/inspect.js';
import type { LeafPlan, NullablePlan, Plan } from '../plans/plan.js';
import { isLiteral } from '../types/enum-of.js';
import { booleanFrom, numberFrom } from '../values/text.js';
import { guardOfType, isOneOf, MAX_COMPARISONS, templateOf, unwrapped } from './guards.js';
import { literal, type Source } from './source.js';

/** A condition, and the expression for what a value becomes where it holds. */
type Case = readonly [condition: string, result: string];

/** The expression that converts variable `v`, which lies at `depth`. It takes the usual cases in line. */
export function conversionOf(source: Source, outer: Plan, v: string, depth: string): string {
  const plan = unwrapped(outer);
  const nulls = plan.kind === 'nullable' ? guardOfNull(source, plan, v) : undefined;
  if (nulls) return `${nulls} ? null : ${conversionOf(source, (plan as NullablePlan).item, v, depth)}`;
  const cases = casesOf(source, plan, v).map(([condition, result]) => `${condition} ? ${result} : `);
  return `${cases.join('')}${source.converter(plan)}(${v}, run, ${depth})`;
}

/** The expression that is true for all that stands for `null`, if the item's converter can be left the rest. */
function guardOfNull(source: Source, plan: NullablePlan, v: string): string | undefined {
  const { markers, mode, item } = plan;
  if (!markers) return `${v} === null`;
  if (mode.writes || templateOf(plan) !== 'nullAs' || trims(item)) return undefined;
  const literals = markers.filter(isLiteral);
  if (markers.some((marker) => typeof marker === 'object' && marker !== null)) return undefined;
  return isOneOf(source, [...new Set([null, ...literals, ...(mode.coerces ? literals.map(String) : [])])], v);
}

function casesOf(source: Source, plan: Plan, v: string): Case[] {
  const guard = guardOfType(source, plan, v);
  if (guard) return [[guard, v], ...coercionsOf(source, plan, v)];
  if (plan.kind === 'leaf') return pairsOf(plan, v);
  if (plan.kind === 'nullable' && plan.mode.writes && templateOf(plan) === 'nullAs') return markersOf(source, plan, v);
  if (plan.kind === 'wrapper' && templateOf(plan) === 'trimmed' && plan.item.kind === 'string') {
    return [[`typeof ${v} === 'string' && (scratch = ${v}.trim()) !== ''`, 'scratch']];
  }
  return [];
}

function coercionsOf(source: Source, { kind, mode }: Plan, v: string): Case[] {
  if (!mode.coerces || mode.writes) return [];
  const isText = `typeof ${v} === 'string'`;
  if (kind === 'boolean') {
    return [[`${isText} && (scratch = ${source.refer('booleanFrom', booleanFrom)}(${v})) !== undefined`, 'scratch']];
  }
  if (kind !== 'number' && kind !== 'integer') return [];
  const isOfKind = kind === 'number' ? 'Number.isFinite' : 'Number.isSafeInteger';
  return [[`${isText} && ${isOfKind}(scratch = ${source.refer('numberFrom', numberFrom)}(${v}))`, 'scratch']];
}

function pairsOf({ pairs = [], mode }: LeafPlan, v: string): Case[] {
  if (pairs.length > MAX_COMPARISONS) return [];
  return pairs.map(([wire, value]) => {
    const [from, to] = mode.writes ? [value, wire] : [wire, value];
    return [`${v} === ${literal(from)}`, literal(to)];
  });
}

function markersOf(source: Source, { markers = [], item }: NullablePlan, v: string): Case[] {
  const [written] = markers;
  const literals = markers.filter(isLiteral);
  const guard = guardOfType(source, item, v);
  const cases: Case[] = [];
  if (written === null || isLiteral(written)) cases.push([`${v} === null`, literal(written)]);
  if (guard && literals.length) cases.push([`${guard} && !${isOneOf(source, literals, v)}`, v]);
  return cases;
}
