import type { Mapper } from '../../../core/src/index.js';
import { coreOf, planOf } from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import type { Input } from '../declarations/decorated.js';
import { splitOutsideQuotes } from '../http/media-type.js';
import type { HttpRequest } from '../http/platform.js';
import { declaredKeysOf, isList } from './declared-keys.js';
import type { Source } from './source.js';

/** A request's headers, under the spellings that the type declares. A model gets no others, so none is unknown to it. */
export function headersOf({ headers }: HttpRequest, { format }: Input): Source {
  const valueAt = (name: string): string | string[] | undefined => own(headers, name.toLowerCase());

  function data(mapper: Mapper<unknown>): Entries {
    const plan = coreOf(planOf(mapper, 'input'));
    const takesAll = plan.kind === 'model' ? !!plan.reserved : plan.kind !== 'tagged';
    const found: Entries = takesAll ? { ...headers } : {};
    for (const [name, field] of declaredKeysOf(plan, ([tag]) => valueAt(tag))) {
      const value = valueAt(name);
      delete found[name.toLowerCase()];
      if (value !== undefined) put(found, name, typeof value === 'string' && isList(field) ? itemsOf(value) : value);
    }
    return found;
  }
  return { format, coerce: true, data };
}

/** A list's items lie between commas, and Node joins a repeated header in the same way (RFC 9110, section 5.6.1). */
function itemsOf(header: string): string[] {
  return splitOutsideQuotes(header, ',')
    .map((item) => item.trim())
    .filter(Boolean);
}
