import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { isCharset } from '../text/chunk-decoder.js';
import { checkLimit } from '../text/rows.js';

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
  /** Whether to write a byte order mark, without which Excel misreads UTF-8. */
  bom?: boolean;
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
};

export function checkOptions(options: CsvOptions): void {
  const { charset, maxRowLength } = options;
  refuseUnknownOptions('csv()', options, [
    'delimiter',
    'decimal',
    'dateOrder',
    'zone',
    'charset',
    'bom',
    'maxRowLength',
  ]);
  for (const [name, choices] of Object.entries<unknown[]>(CHOICES)) {
    const given = options[name as keyof CsvOptions];
    if (given !== undefined && !choices.includes(given))
      refuse('csv()', `needs one of ${JSON.stringify(choices)} for ${name}.`);
  }
  if (charset !== undefined && !isCharset(charset)) refuse('csv()', `does not know the charset '${charset}'.`);
  if (maxRowLength !== undefined) checkLimit('csv()', 'maxRowLength', maxRowLength);
}
