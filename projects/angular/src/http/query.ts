import { HttpParams, type HttpParameterCodec } from '@angular/common/http';
import type { Encoding, Infer, Mapper, SerializeInput, Type } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { coreOf, planOf, wireFieldsOf, type Plan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { form } from '../../../encodings/src/form/index.js';
import { writerOf } from './format.js';
import type { ModelQuery } from './params.js';

const unescape = (text: string): string => decodeURIComponent(text.replaceAll('+', ' '));

/** Angular's own codec leaves `=` in a name as it is, and does not read `+` as a space. */
const CODEC: HttpParameterCodec = {
  encodeKey: encodeURIComponent,
  encodeValue: encodeURIComponent,
  decodeKey: unescape,
  decodeValue: unescape,
};

/**
 * A model as the `params` of a mapped call, which `@Deserialize(type, { from: 'query' })` reads back as the same value.
 * Like that decorator, it uses the default format unless it is given one, whatever the format of the call's bodies.
 *
 * @example
 * ```ts
 * http.get('/books', [Book], { params: queryOf(BookSearch, { tags: [], dueBefore: new Date() }) });
 * ```
 */
export function queryOf<const T extends Type>(
  type: T,
  value: SerializeInput<Infer<T>>,
  options: { format?: string | null } = {},
): ModelQuery {
  if (!type || value === undefined) refuse('queryOf', 'takes a type and a value, as in queryOf(Search, search).');
  refuseUnknownOptions('queryOf', options, ['format']);
  const { format = null } = options;
  return {
    '~query'(serializer, view) {
      const mapper = writerOf(serializer, type, { format, view });
      return new HttpParams({ fromString: mapper.encode(value, queryEncoding()), encoder: CODEC });
    },
  };
}

/**
 * A server takes the text of a plain name as it is, so `due=` is blank text or a missing value. It reads a name with
 * brackets by the rules of a form, so `null` is written as `due[]=`, and an object without names as `filter[]={}`.
 */
function queryEncoding(): Encoding<string> {
  const encoding = form();
  function encode(data: unknown, mapper: Mapper<unknown>): string {
    const untyped = untypedKeysOf(planOf(mapper, 'output'));
    const pairs = [...new URLSearchParams(encoding.encode(data, mapper))].map(([name, text]) => {
      const value = own(data as Entries, name);
      if (isMisread(value, text, untyped.has(name))) {
        const message = 'A query would read this value back as other text. Declare one type for it, or send a body.';
        throw errorOf([{ code: 'ambiguous', path: [name], message }]);
      }
      return [value === null || isObject(value) ? `${name}[]` : name, text];
    });
    return String(new URLSearchParams(pairs));
  }
  return { ...encoding, encode };
}

/** Whether a form has put quotes around text, or relies on their absence, where a server would not look for them. */
function isMisread(value: unknown, text: string, takesAnyText: boolean): boolean {
  const items = value === undefined ? [] : [value].flat();
  if (!items.length) return false;
  if (takesAnyText && items.some((item) => typeof item !== 'string')) return true;
  return text.startsWith('"') && !items.includes(text);
}

/** The keys whose type would take `5` for text as readily as for a number. */
function untypedKeysOf(outer: Plan): Set<string> {
  const plan = coreOf(outer);
  const fields = plan.kind === 'model' ? wireFieldsOf(plan) : [];
  return new Set(fields.filter((field) => isUntyped(field.plan)).map(({ path }) => path.join('.')));
}

function isUntyped(outer: Plan): boolean {
  const plan = coreOf(outer);
  if (plan.kind === 'list') return isUntyped(plan.item);
  if (plan.kind !== 'union') return plan.kind === 'dynamic';
  return plan.members.some((member) => ['string', 'bigint'].includes(coreOf(member).kind) || isUntyped(member));
}
