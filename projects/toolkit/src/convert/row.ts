import type { Class } from '../../../core/src/index.js';
import { coreOf, planOf, wireFieldsOf, type Plan } from '../../../core/src/internal.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import { checkRegistryOptions, mapperOf, type RegistryOptions } from '../mapping.js';

/**
 * Writes a model under its wire names as `serialize` does, except that a declared `Date` stays a `Date`, as a database
 * driver wants it. `deserialize` reads such a row back.
 *
 * @example
 * ```ts
 * await knex('orders').insert(toRow(Order, order, { serializer, format: 'table' }));
 * ```
 */
export function toRow<T>(type: Class<T>, value: NoInfer<T>, options: RegistryOptions = {}): Record<string, unknown> {
  checkRegistryOptions('toRow', options);
  const mapper = mapperOf(type as Class, options);
  return withDates(mapper.serialize(value), planOf(mapper, 'output')) as Entries;
}

/** Changes the data in place, which nobody else holds yet. What a user's code has spelt otherwise is left alone. */
function withDates(data: unknown, outer: Plan): unknown {
  const plan = coreOf(outer);
  switch (plan.kind) {
    case 'date':
      return typeof data === 'string' && new Date(data).toJSON() === data ? new Date(data) : data;
    case 'union':
      return plan.members.reduce(withDates, data);
    case 'tagged': {
      const tag = plan.path.reduce((holder, key) => (isPlain(holder) ? own(holder, key) : undefined), data);
      const member = plan.members.get(String(tag)) ?? plan.fallback;
      return member ? withDates(data, member) : data;
    }
    case 'list':
      return Array.isArray(data) ? data.map((item) => withDates(item, plan.item)) : data;
    case 'tuple':
      return Array.isArray(data) && data.length === plan.items.length
        ? data.map((item, index) => withDates(item, plan.items[index]))
        : data;
    case 'dictionary':
      if (isPlain(data)) for (const key of Object.keys(data)) restoreAt(data, [key], plan.item);
      return data;
    case 'model':
      for (const field of wireFieldsOf(plan))
        if (!field.steps.includes('afterSerialize')) restoreAt(data, field.path, field.plan);
      return data;
    default:
      return data;
  }
}

function restoreAt(holder: unknown, [key, ...rest]: readonly string[], plan: Plan): void {
  if (!isPlain(holder) || !Object.hasOwn(holder, key)) return;
  if (rest.length) restoreAt(holder[key], rest, plan);
  else put(holder, key, withDates(holder[key], plan));
}
