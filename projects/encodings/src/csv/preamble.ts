import type { Dialect } from './records.js';

/** Whether the first line break outside quotes is a lone CR, as on classic Macs. */
const CR_ONLY = /^(?:[^"\r\n]|"[^"]*")*\r+[^\r\n]/;
const FIRST_LINE = 65_536;
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?:\r\n?|\n)/i;

/** What the start of a file says of its dialect. */
export interface Preamble {
  /** The offset past a `sep=` line. */
  readonly start: number;
  readonly newline: Dialect['newline'];
  /** The one that a `sep=` line states. */
  readonly delimiter?: string;
}

export function preambleOf(text: string, isLast: boolean): Preamble {
  const [sepLine = '', delimiter] = SEP_LINE.exec(text) ?? [];
  const newline = CR_ONLY.test(text.slice(0, FIRST_LINE) + (isLast ? ' ' : '')) ? '\r' : '\n';
  return { start: sepLine.length, newline, delimiter };
}
