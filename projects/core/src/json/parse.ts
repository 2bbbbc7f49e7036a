import type { Plan } from '../plans/plan.js';
import { digitsNeededBy, isInexact, isRespelt, passesForInteger, restoreNumbers } from './numbers.js';
import { syntaxError } from './syntax.js';

/** The end of a number with enough digits, or a large enough exponent, that a double may not hold it. */
const LONG_NUMBER = /\d[\d.]{15,}(?:[eE][+-]?\d+)?|\d[eE][+-]?\d{3,}/g;

/** The tokens that tell whether a number lies in a string, and the numbers. */
const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;

/**
 * `JSON.parse`, except that an integer beyond 2^53 comes as a bigint, and a mistake as a `SerializationError`. Given the
 * plan that is to read the data, it also keeps a long fraction from being rounded where a double is not what is meant.
 * `coerces` says that the data will be read with `coerce`, whatever the plan says.
 */
export function parseJson(text: string, plan?: Plan, coerces = false): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
  const need = plan ? digitsNeededBy(plan) : 'fractions';
  const isByDigit = need === 'all';
  if (!isByDigit && !mayBeRounded(text, coerces || need === 'fractions' ? isInexact : passesForInteger)) return data;
  const quoted = quoteNumbers(text, isByDigit ? isRespelt : isInexact);
  return quoted.length === text.length ? data : restoreNumbers(data, JSON.parse(quoted), plan, coerces);
}

/** Most long numbers are exact, and most long runs of digits lie in strings. Neither is worth a second reading. */
function mayBeRounded(json: string, matters: (numeral: string) => boolean): boolean {
  LONG_NUMBER.lastIndex = 0;
  for (let match, previousEnd = 0; (match = LONG_NUMBER.exec(json)); previousEnd = LONG_NUMBER.lastIndex) {
    let start = match.index;
    while (start > previousEnd && '0123456789.-'.includes(json[start - 1])) start--;
    const canBeValue = start === 0 || ':,[ \t\r\n'.includes(json[start - 1]);
    if (canBeValue && matters(json.slice(start, LONG_NUMBER.lastIndex))) return true;
  }
  return false;
}

function quoteNumbers(json: string, isToQuote: (numeral: string) => boolean): string {
  let inString = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') inString = !inString;
    else if (!inString && token[0] !== '\\' && isToQuote(token)) return `"${token}"`;
    return token;
  });
}
