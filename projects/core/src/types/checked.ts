import { checkOf, type Check } from '../checks/checks.js';
import { checkFieldOptions } from '../declarations/contradictions.js';
import type { Checks } from '../declarations/options.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { refuseUnknownOptions } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import { refuseIdleChecks } from '../plans/misfits.js';
import { askingOfStored } from '../rows/callbacks.js';
import { wrapping } from './wrapping.js';

/** The options of `checked`. */
export interface CheckedOptions<T = unknown> extends Checks<T> {
  /** The message of any issue that these rules find. */
  message?: string;
}

/**
 * A type with rules, for where there is no field to put them on: items, keys and values.
 *
 * @example
 * ```ts
 * class Review {
 *   @Field([checked(integer, { min: 1, max: 5 })]) stars!: number[];
 * }
 * ```
 */
export function checked<const T extends Type>(
  type: T,
  options: CheckedOptions<NonNullable<Infer<T>>>,
): TypeDescriptor<Infer<T>> {
  const { message, ...checks } = options as CheckedOptions;
  return descriptor((planner) => {
    const { where } = planner.site;
    refuseUnknownOptions(where, options, ['min', 'max', 'pattern', 'validate', 'message']);
    checkFieldOptions(where, { ...checks, type });
    // A rule is written for a whole value, so a partial body must send it whole.
    const item = checks.validate ? planner.planItem(type) : planner.plan(type);
    refuseIdleChecks(planner, checks, item);
    if (planner.mode.writes || !planner.asks('validate')) return item;

    const check = message === undefined ? checkOf(checks) : reworded(checkOf(checks), message);
    return wrapping(item, {
      checks,
      template: 'checks',
      reader: (read) => (data, run, depth) => {
        const since = run.count;
        const value = read(data, run, depth);
        return value === undefined ? value : check(value, run, depth, since);
      },
      merge: (inner) => (merger, target, data, run, depth) => {
        const value = merger.into(inner, target)(data, run, depth);
        merger.verify(target, (run) => check(value, run, depth, run.count, askingOfStored(inner, value, run)));
        return value;
      },
    });
  });
}

function reworded(check: Check, message: string): Check {
  return (value, run, depth, since, ask) => {
    const mark = run.count;
    const result = check(value, run, depth, since, ask);
    if (run.count !== mark) run.amend(mark, (issue) => ({ ...issue, message }));
    return result;
  };
}
