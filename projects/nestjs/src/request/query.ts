import { parse } from 'node:querystring';
import { isDeepStrictEqual } from 'node:util';
import { planOf } from '../../../core/src/internal.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { recovering } from '../answers/waiting.js';
import { SerializationError, type Mapper } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { SELECTION_KEY, type Input } from '../declarations/decorated.js';
import { queryTextOf, type HttpRequest } from '../http/platform.js';
import type { Route } from '../routes/route.js';
import { declaredKeysOf } from './declared-keys.js';
import { formOf } from './form-body.js';
import { withNestedNames } from './nested-names.js';
import { isParsedFrom, pairsIn } from './parsed-pairs.js';
import type { Reader, Source } from './source.js';

/** Both of Express's query parsers stop here without a word. */
const PARSER_LIMIT = 1000;

/** The platform's reading of a query stands where it is whole and fits the type. Otherwise the URL's own names do. */
export function queryOf(request: HttpRequest, { format }: Input, route: Route): Source {
  const [{ query }, text] = [request, queryTextOf(request)];
  const asSent = (): object => parse(text, '&', '=', { maxKeys: 0 });

  function read({ mapper, deserialize }: Reader): unknown {
    const readFrom = (parsed: object): unknown =>
      deserialize(
        withNestedNames(route.output?.select ? withoutSelection(parsed, mapper) : parsed, mapper, formOf(route)),
      );
    if (isCutShort(query, text)) return readFrom(asSent());
    return recovering(
      () => readFrom(query),
      (error) => {
        // The extended parser makes an object of a long list, and a list of a record's numbered keys.
        if (!(error instanceof SerializationError) || isDeepStrictEqual({ ...query }, { ...asSent() })) throw error;
        if (!isParsedFrom(query, text)) throw error;
        return readFrom(asSent());
      },
    );
  }
  return { format, coerce: true, read };
}

/** The selection is the route's own parameter, and so no unknown key to a model of the query. */
function withoutSelection(query: object, mapper: Mapper<unknown>): object {
  if (declaredKeysOf(planOf(mapper, 'input'), ([tag]) => (query as Entries)[tag]).has(SELECTION_KEY)) return query;
  return Object.fromEntries(Object.entries(query).filter(([key]) => key !== SELECTION_KEY));
}

function isCutShort(query: object, text: string): boolean {
  const pairs = text.length < PARSER_LIMIT ? [] : text.split('&');
  if (pairs.length <= PARSER_LIMIT || pairsIn(query).length >= Math.min(pairs.filter(Boolean).length, PARSER_LIMIT + 1))
    return false;
  if (isParsedFrom(query, pairs.slice(0, PARSER_LIMIT).join('&'))) return true;
  throw errorOf([{ code: 'too_big', path: [], message: `Send a query of at most ${PARSER_LIMIT} parameters.` }]);
}
