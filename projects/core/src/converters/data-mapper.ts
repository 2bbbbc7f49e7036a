import { partsInMapper } from '../calls/declared-parts.js';
import type { Convert } from '../calls/run.js';
import { demand, refuseInvalidDate } from '../calls/user-code.js';
import { callMapper } from '../declarations/data-mapper.js';
import type { ScalarKind } from '../declarations/scalar-types.js';
import type { MapperPlan } from '../plans/plan.js';
import { literalFrom } from '../values/text.js';
import { writeReturned } from './returned.js';

const LITERAL_TYPES: unknown[] = ['number', 'integer', 'boolean'];

/** What a method of one of our own mappers for a scalar tells about itself, so that it can be called without precautions. */
export interface BuiltInMethod {
  readonly convert: Convert;
  readonly holds: ScalarKind;
}

export function builtInMethodOf({ mapper, mode }: MapperPlan): BuiltInMethod | undefined {
  return (mapper[mode.writes ? 'serialize' : 'deserialize'] as { '~builtIn'?: BuiltInMethod })['~builtIn'];
}

/** Whether a mapper is to be handed the number or boolean that a text spells. */
export function wantsLiteral({ mapper, mode }: MapperPlan): boolean {
  return mode.coerces && !mode.writes && LITERAL_TYPES.includes(mapper.schema?.type);
}

export function mapperConverter(plan: MapperPlan): Convert {
  const { mapper, mode } = plan;
  const takesLiteral = wantsLiteral(plan);
  const builtIn = builtInMethodOf(plan);
  if (builtIn && !takesLiteral) return builtIn.convert;
  if (mode.writes) {
    return (value, run, depth) => {
      const parts = partsInMapper(plan, value, run);
      const result = demand(run, depth, 'A DataMapper', () => callMapper(mapper, 'serialize', value), undefined, parts);
      return writeReturned(result, run, depth, parts);
    };
  }
  return (value, run, depth) => {
    const data = takesLiteral && typeof value === 'string' ? (literalFrom(value) ?? value) : value;
    const result = demand(run, depth, 'A DataMapper', () => callMapper(mapper, 'deserialize', data), data);
    return refuseInvalidDate(result, run, 'a DataMapper');
  };
}
