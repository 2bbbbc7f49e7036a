import { parseDate } from '../../../core/src/dates/parse.js';
import { ALWAYS_EXACT_DIGITS } from '../../../core/src/values/text.js';
import type { Shape } from '../shape/shape.js';
import { unpadded } from '../text/padding.js';
import type { CsvOptions } from './options.js';

/** Why a cell cannot be read. */
export interface Fault {
  readonly code: string;
  readonly message: string;
}

const ambiguous = (message: string): Fault => ({ code: 'ambiguous', message });
const NOT_A_NUMBER: Fault = {
  code: 'invalid_value',
  message: 'Expected a number, such as -12.5, with no unit or other text. To read those, declare numberText or nullAs.',
};

/** Rewrites a number or a date from a spreadsheet's spelling to the mapper's. Any other text is the mapper's to judge. */
export type Respell = (text: string) => string | number | boolean | Fault;

/** How the cells so far in a column were read, where no option says how. */
export interface Convention {
  decimal?: '.' | ',';
  dateOrder?: 'dmy' | 'mdy';
}

const GROUPED = {
  '.': /^[+-]?(?:\d+|[1-9]\d{0,2}([, '\u00a0\u202f])\d{3}(?:\1\d{3})*)(?:\.\d+)?(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:\d+|[1-9]\d{0,2}([. '\u00a0\u202f])\d{3}(?:\1\d{3})*)(?:,\d+)?(?:e[+-]?\d+)?$/i,
};
const DATE = /^(\d{4}|\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d?)(?:[T ](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?)?$/i;

export function respellerOf(
  shape: Shape,
  delimiter: string,
  options: CsvOptions,
  column: Convention,
): Respell | undefined {
  if (shape.hook === 'reads') return undefined;
  const { kind, plan, custom, claims } = shape;
  const mayBeOwnSpelling = custom || plan?.kind === 'mapper';
  if (kind === 'number' || kind === 'bigint') {
    const usual = options.decimal ?? (delimiter === ';' ? ',' : '.');
    const plain = usual === '.' ? /^[+-]?\d*\.?\d+$/ : /^[+-]?\d+$/;
    // The commonest cells are converted here, which spares the mapper its slower way for text.
    const exactLength = mayBeOwnSpelling || kind === 'bigint' ? 0 : ALWAYS_EXACT_DIGITS;
    return (text) => {
      const fitsColumn = column.decimal === '.' || !text.includes('.');
      if (fitsColumn && plain.test(text)) return text.length <= exactLength ? +text : text;
      return (
        respellNumber(text, usual, !!options.decimal, column) ??
        (plan?.kind === 'mapper' || claims?.(text) ? text : NOT_A_NUMBER)
      );
    };
  }
  if (kind === 'boolean')
    return (text) => (!mayBeOwnSpelling && (text === 'true' || text === 'false') ? text === 'true' : text.trim());
  const isDate = kind === 'date' || (plan?.kind === 'mapper' && /^date/.test(String(plan.mapper.schema?.format)));
  if (!isDate) return kind === 'word' || plan?.kind === 'enum' ? (text) => unpadded(text, shape) : undefined;
  // A hand-written serializer may have a spelling of its own, which only an option overrules.
  return (text) =>
    !options.dateOrder && !options.zone && claims?.(text) ? text : respellDate(text.trim(), options, column);
}

function respellNumber(
  cell: string,
  usual: '.' | ',',
  isStated: boolean,
  column: Convention,
): string | Fault | undefined {
  const text = cell
    .trim()
    .replace(/^\u2212/, '-')
    .replace(/^([+-]?)(?=[.,]\d)/, (sign) => `${sign}0`);
  const other = usual === '.' ? ',' : '.';
  const [fitsUsual, fitsOther] = [GROUPED[usual].test(text), GROUPED[other].test(text)];
  if (!fitsUsual && !fitsOther) return undefined;
  if (isStated && !fitsUsual)
    return { ...NOT_A_NUMBER, message: `This number does not fit the decimal option, '${usual}'.` };
  if (!isStated && fitsUsual && fitsOther && text.includes(other)) {
    return ambiguous(`The '${other}' may mark decimals or thousands. Set the decimal option to '.' or ','.`);
  }
  const mark = fitsUsual ? usual : other;
  if (/[.,]/.test(text) && (column.decimal ??= mark) !== mark) {
    return ambiguous("This column seems to have two decimal marks. Use one, and set the decimal option to '.' or ','.");
  }
  return text.replace(/[^\de+-]/gi, (found) => (found === mark ? '.' : ''));
}

function respellDate(text: string, { dateOrder, zone }: CsvOptions, column: Convention): string | Fault {
  const match = text.endsWith('Z') ? null : DATE.exec(text);
  if (!match) return text;
  const [, first, , second, third, hour, minute, seconds = ':00', half] = match;
  let parts = [first, second, third];
  if (first.length < 4) {
    if (third.length < 4) return ambiguous('This date does not say its century. Save it with a four-digit year.');
    const order = dateOrder ?? (+second > 12 ? 'mdy' : (+first > 12 || +first === +second) && 'dmy');
    if (!order) return ambiguous("The day or the month may come first. Set the dateOrder option to 'dmy' or 'mdy'.");
    if (+first !== +second && (column.dateOrder ??= order) !== order) {
      return ambiguous(
        'This column has both the day and the month first. Use one order, and set the dateOrder option.',
      );
    }
    parts = order === 'dmy' ? [third, second, first] : [third, first, second];
  }
  const date = parts.map((part) => part.padStart(2, '0')).join('-');
  if (!hour) return date;
  if (half && +hour > 12) return text;
  if (!zone) return ambiguous("This time has no offset. Set the zone option to 'utc' or 'local'.");
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const time = parseDate(`${date}T${String(hours).padStart(2, '0')}:${minute}${seconds}`, zone);
  return Number.isNaN(time) ? text : new Date(time).toISOString();
}
