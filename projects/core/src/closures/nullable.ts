import { converterOf, type NullablePlan } from '../plan/plan.js';
import type { Convert } from './run.js';

export function buildNullable(plan: NullablePlan): Convert {
  const convert = converterOf(plan.item);
  return (value, run, depth) => (value === null ? null : convert(value, run, depth));
}
