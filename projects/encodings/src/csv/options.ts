import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { isCharset } from '../text/chunk-decoder.js';
import { checkLimit } from '../text/rows.js';

/** The options of `csv`. */
export interface CsvOptions {
  /** By default a comma is written, and the header tells which is read. */
  delimiter?: ',' | ';' | '\t' | '|';
  /** The decimal mark. The default is a comma where the delimiter is a semicolon, and otherwise a point. */
  decimal?: '.' | ',';
  /** How to read a date such as `03/04/2025`. */
  dateOrder?: 'dmy' | 'mdy';
  /** Whose clock a time without an offset was read from. */
  zone?: 'utc' | 'local';
  /** The character set of bytes without a byte order mark. The default is UTF-8, or Windows-1252 if they are not. */
  charset?: string;
  /** Whether to write a byte order mark, without which Excel misreads UTF-8. The default is to do so in UTF-16 only. */
  bom?: boolean;
  /** With `false`, no header is read or written, and the columns are the fields, in order. */
  header?: boolean;
  /** How many last rows are not data, such as a row of totals. Blank rows do not count. */
  skipFooter?: number;
  /**
   * With `false`, no apostrophe and no `null` cell is written or read. Missing, `null` and `''` are then all a blank
   * cell, and nothing keeps a spreadsheet from running a cell as a formula.
   */
  markers?: boolean;
  /** The most characters in one row that `decodeStream` reads. The default is 1,048,576. */
  maxRowLength?: number;
}

export const DELIMITERS = [',', ';', '\t', '|'];

const CHOICES = {
  delimiter: DELIMITERS,
  decimal: ['.', ','],
  dateOrder: ['dmy', 'mdy'],
  zone: ['utc', 'local'],
  bom: [true, false],
  header: [true, false],
  markers: [true, false],
};

export function checkOptions(options: CsvOptions): void {
  const { charset, maxRowLength, skipFooter = 0 } = options;
  refuseUnknownOptions('csv()', options, [
    'delimiter',
    'decimal',
    'dateOrder',
    'zone',
    'charset',
    'writeCharset',
    'bom',
    'header',
    'skipFooter',
    'markers',
    'maxRowLength',
  ]);
  for (const [name, choices] of Object.entries<unknown[]>(CHOICES)) {
    const given = options[name as keyof CsvOptions];
    if (given !== undefined && !choices.includes(given))
      refuse('csv()', `needs one of ${JSON.stringify(choices)} for ${name}.`);
  }
  if (charset !== undefined && !isCharset(charset)) refuse('csv()', `does not know the charset '${charset}'.`);
  if (!Number.isInteger(skipFooter) || skipFooter < 0) refuse('csv()', 'needs a number of rows for skipFooter.');
  if (maxRowLength !== undefined) checkLimit('csv()', 'maxRowLength', maxRowLength);
}
