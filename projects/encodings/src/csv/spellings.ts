import { parseDate } from '../../../core/src/internal.js';
import type { Shape } from '../shape/shape.js';
import type { CsvOptions } from './options.js';

/** A cell that has two readings. */
export class Ambiguity {
  constructor(readonly message: string) {}
}

/** Rewrites a number or a date from a spreadsheet's spelling to the mapper's. Any other text is the mapper's to judge. */
export type Respell = (text: string) => string | Ambiguity;

const GROUPED = {
  '.': /^[+-]?(?:\d+|[1-9]\d{0,2}([, '\u00a0\u202f])\d{3}(?:\1\d{3})*)(?:\.\d+)?(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+|[1-9]\d{0,2}([. '\u00a0\u202f])\d{3}(?:\1\d{3})*)(?:,\d+)?(?:e[+-]?\d+)?$/i,
};
const DATE = /^(\d{4}|\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d?)(?:[T ](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?)?$/i;

export function respellerOf(shape: Shape, delimiter: string, options: CsvOptions): Respell | undefined {
  const { kind, plan, custom } = shape;
  if (kind === 'number' || kind === 'bigint') return (text) => respellNumber(text.trim(), delimiter, options.decimal);
  if (kind === 'boolean') return (text) => text.trim();
  const isDate = kind === 'date' || (plan?.kind === 'mapper' && /^date/.test(String(plan.mapper.schema?.format)));
  // A hand-written serializer may have a spelling of its own, which only an option overrules.
  return isDate && (!custom || options.dateOrder || options.zone)
    ? (text) => respellDate(text.trim(), options)
    : undefined;
}

function respellNumber(text: string, delimiter: string, stated?: '.' | ','): string | Ambiguity {
  const usual = stated ?? (delimiter === ';' ? ',' : '.');
  if ((usual === '.' ? /^-?\d*\.?\d*$/ : /^-?\d*$/).test(text)) return text;
  const other = usual === '.' ? ',' : '.';
  const [fitsUsual, fitsOther] = [GROUPED[usual].test(text), GROUPED[other].test(text)];
  if (fitsUsual && fitsOther && !stated && text.includes(other)) {
    return new Ambiguity(`The '${other}' may mark decimals or thousands. Set the decimal option to '.' or ','.`);
  }
  if (stated && fitsOther && !fitsUsual)
    return new Ambiguity(`This number does not fit the decimal option, '${stated}'.`);
  const mark = fitsUsual ? usual : fitsOther && other;
  return mark ? text.replace(/[^\de+-]/gi, (found) => (found === mark ? '.' : '')) : text;
}

function respellDate(text: string, { dateOrder, zone }: CsvOptions): string | Ambiguity {
  const match = text.endsWith('Z') ? null : DATE.exec(text);
  if (!match) return text;
  const [, first, , second, third, hour, minute, seconds = ':00', half] = match;
  let parts = [first, second, third];
  if (first.length < 4) {
    if (third.length < 4) return new Ambiguity('This date does not say its century. Save it with a four-digit year.');
    const order = dateOrder ?? (+second > 12 ? 'mdy' : (+first > 12 || +first === +second) && 'dmy');
    if (!order)
      return new Ambiguity("The day or the month may come first. Set the dateOrder option to 'dmy' or 'mdy'.");
    parts = order === 'dmy' ? [third, second, first] : [third, first, second];
  }
  const date = parts.map((part) => part.padStart(2, '0')).join('-');
  if (!hour) return date;
  if (half && +hour > 12) return text;
  if (!zone) return new Ambiguity("This time has no offset. Set the zone option to 'utc' or 'local'.");
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const time = parseDate(`${date}T${String(hours).padStart(2, '0')}:${minute}${seconds}`, zone);
  return Number.isNaN(time) ? text : new Date(time).toISOString();
}
