import { behaving } from '../calls/behaviour.js';
import type { Convert, Run } from '../calls/run.js';
import type { TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { LeafPlan } from '../plans/plan.js';
import { holderOf } from '../scalars/scalars.js';

/** One way to spell a scalar on the wire. Each method reports what it refuses to the run, and then gives nothing. */
export interface Spelling<T> extends Pick<
  LeafPlan,
  'name' | 'schema' | 'holds' | 'pairs' | 'takesBlank' | 'takesDigits'
> {
  /** `coerces` says that the wire may have lost the difference between `1` and `'1'`. */
  read(this: void, data: unknown, run: Run, coerces: boolean): T | undefined;
  /** The value is known to be what the spelling `holds`. */
  write(this: void, value: T, run: Run): unknown;
}

/** A type from a spelling. Whoever names it has chosen, so it is not offered to hand-written serializers. */
export function spelling<T>({ read, write, ...traits }: Spelling<T>): TypeDescriptor<T> {
  return descriptor(({ mode }) => {
    const converter = (): Convert => {
      if (!mode.writes) return (data, run) => read(data, run, mode.coerces);
      const hold = holderOf(traits.holds ?? 'leaf', mode);
      return (given, run, depth) => {
        const value = hold(given, run, depth);
        return value === undefined && traits.holds ? undefined : write(value as T, run);
      };
    };
    return behaving({ kind: 'leaf', mode, ...traits }, { converter });
  });
}
