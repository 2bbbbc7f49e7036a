import type { Convert } from '../calls/run.js';
import { demand, refuseInvalidDate } from '../calls/user-code.js';
import { callMapper } from '../declarations/data-mapper.js';
import type { MapperPlan } from '../plans/plan.js';
import { literalFrom } from '../values/text.js';
import { writeReturned } from './returned.js';

const LITERAL_TYPES: unknown[] = ['number', 'integer', 'boolean'];

export function mapperConverter({ mapper, mode }: MapperPlan): Convert {
  if (mode.writes) {
    return (value, run, depth) =>
      writeReturned(
        demand(run, depth, 'A DataMapper', () => callMapper(mapper, 'serialize', value)),
        run,
        depth,
      );
  }
  const wantsLiteral = mode.coerces && LITERAL_TYPES.includes(mapper.schema?.type);
  return (value, run, depth) => {
    const data = wantsLiteral && typeof value === 'string' ? (literalFrom(value) ?? value) : value;
    const result = demand(run, depth, 'A DataMapper', () => callMapper(mapper, 'deserialize', data), data);
    return refuseInvalidDate(result, run, 'a DataMapper');
  };
}
