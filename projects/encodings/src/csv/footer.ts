import type { Decoded, Issue, Mapper } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { boundOf } from '../../../core/src/internal.js';
import { isBlank } from './escape.js';
import type { CsvOptions } from './options.js';

const TOTAL = /^\s*(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale?|totaal|suma|balance)\s*:?\s*$/i;

/** Under `strict`, refuses to write a file that the same options would read without its last rows. */
export function checkFooter({ skipFooter }: CsvOptions, mapper: Mapper<unknown>): void {
  if (!skipFooter || !boundOf(mapper).setup.isStrict) return;
  refuse(
    'csv()',
    'writes no footer, so skipFooter would drop data when the file is read. Write it without skipFooter.',
  );
}

/** Whether a row's first word calls it a total. */
export function isTotal(cells: readonly string[]): boolean {
  return TOTAL.test(cells.find((cell) => cell) ?? '');
}

/** Whether a file's last row says less than the one before it, as a footer does. */
export function isSparser(last: readonly string[], previous: readonly string[]): boolean {
  const filled = (cells: readonly string[]): number => cells.filter((cell) => !isBlank(cell)).length;
  return filled(last) < filled(previous);
}

/** The same row, whose issues also name the option that would pass over it. */
export function asFooter(row: Decoded): Decoded {
  const advised = (issue: Issue): Issue => ({
    ...issue,
    message: `${issue.message} If this row is a footer, such as a total, set skipFooter.`,
  });
  return { data: row.data, issues: row.issues?.map(advised), locate: (issue) => advised(row.locate?.(issue) ?? issue) };
}
