import { COERCE, WRITE, type MapperPlan } from '../plan/plan.js';
import { literalFrom } from '../values/text.js';
import { demand, refuseInvalidDate } from './calls.js';
import type { Convert } from './run.js';

import { writeReturned } from './returned.js';

export function buildMapper({ mapper, mode }: MapperPlan): Convert {
  if (mode & WRITE) {
    return (value, run, depth) =>
      writeReturned(
        demand(run, depth, 'A DataMapper', () => mapper.serialize(value)),
        run,
        depth,
      );
  }
  const wantsLiteral = mode & COERCE && /^(number|integer|boolean)$/.test(mapper.schema?.type as string);
  return (value, run, depth) => {
    const data = wantsLiteral && typeof value === 'string' ? (literalFrom(value) ?? value) : value;
    const result = demand(run, depth, 'A DataMapper', () => mapper.deserialize(data), data);
    return refuseInvalidDate(result, run, 'a DataMapper');
  };
}
