import type { Mapper } from '../../../core/src/index.js';
import { coreOf, planOf, wireFieldsOf } from '../../../core/src/internal.js';

/** Whether a request needs no body, since its model needs no field. */
export function needsNoBody(mapper: Mapper<unknown>): boolean {
  const plan = coreOf(planOf(mapper, 'input'));
  return plan.kind === 'model' && wireFieldsOf(plan).every((field) => !field.whenMissing.includes('require'));
}
