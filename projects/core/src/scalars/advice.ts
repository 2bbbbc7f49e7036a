import type { Run } from '../calls/run.js';
import type { Plan } from '../plans/plan.js';

/** For each built-in type, the spellings that it refuses and the type that would read each. The first to match counts. */
const ADVICE: Partial<Record<Plan['kind'], readonly (readonly [looksLike: RegExp, type: string])[]>> = {
  number: [[/^(?=.*\d)(?=.*[,.$€£%( ])[^a-z]{2,40}$/, 'numberText']],
  boolean: [[/^(?:[yjntfx]|yes|no|on|off|[01])$/i, 'booleanAs']],
  date: [
    [/^\/Date\(/, 'dotNetDate'],
    [/^\d{9,13}$/, 'dateMapper(DateFormat.UnixSeconds or UnixMillis)'],
    [/\d\d/, 'dateText'],
  ],
};

const NONE = /^(?:|0000-00-00.*|n\/a|null)$/i;

/** A sentence that names the type that would read a refused value. A client could not act on it, so a request gets none. */
export function adviceFor(kind: Plan['kind'], value: unknown, run: Run): string {
  if (run.setup.isRequest) return '';
  const isEmptyList = Array.isArray(value) && !value.length;
  if (!isEmptyList && typeof value !== 'string' && typeof value !== 'number') return '';
  const text = String(value).slice(0, 50);
  const type = NONE.test(text) ? 'nullAs' : ADVICE[kind]?.find(([looksLike]) => looksLike.test(text))?.[1];
  return type ? ` To read this spelling, declare ${type}.` : '';
}
