import { refuse, refuseUnknownOptions } from '../errors/refuse.js';

/** The options of `numberText`. */
export interface NumberTextOptions {
  /** What stands before the fraction. The default is `'.'`. */
  decimal?: string;
  /** What stands between thousands. Reading does not need it to be there. */
  group?: string;
  /** How many digits the fraction is written with, and the most that it may have. By default, as many as it takes. */
  scale?: number;
  /** What stands before the digits, such as `'$'`. */
  prefix?: string;
  /** What stands after the digits, such as `' €'`. */
  suffix?: string;
  /** `-$5`, `($5)` or `$5-`. The default is `'minus'`. */
  negative?: 'minus' | 'parentheses' | 'trailing';
  /** Whether to write `+` where a negative number has its minus. It is read either way. */
  plus?: boolean;
}

export type NumberPattern = Required<Omit<NumberTextOptions, 'scale'>> & Pick<NumberTextOptions, 'scale'>;

export function patternFrom(options: NumberTextOptions): NumberPattern {
  refuseUnknownOptions('numberText', options, ['decimal', 'group', 'scale', 'prefix', 'suffix', 'negative', 'plus']);
  const { decimal = '.', group = '', scale, prefix = '', suffix = '', negative = 'minus', plus = false } = options;
  const isMark = (text: unknown): boolean => typeof text === 'string' && !/[\d()+-]/.test(text);
  if (![decimal, group, prefix, suffix].every(isMark)) {
    refuse('numberText', 'needs text without digits, signs or parentheses for decimal, group, prefix and suffix.');
  }
  if (!decimal.trim() || decimal === group)
    refuse('numberText', 'needs a decimal that is not blank, and not its group.');
  if (prefix.endsWith(decimal)) refuse('numberText', 'has a prefix that could be taken for its decimal.');
  if (scale !== undefined && !(Number.isInteger(scale) && scale >= 0 && scale <= 100)) {
    refuse('numberText', 'needs a scale from 0 to 100.');
  }
  if (!Object.hasOwn(SIGNS, negative)) refuse('numberText', "needs 'minus', 'parentheses' or 'trailing' for negative.");
  if (plus && negative === 'parentheses') refuse('numberText', "has no place for plus beside 'parentheses'.");
  return { decimal, group, scale, prefix, suffix, negative, plus };
}

/** For each way to mark a negative number, the expressions for it. A sign may stand inside or outside a currency. */
const SIGNS: Record<NumberPattern['negative'], (prefix: string, digits: string, suffix: string) => string> = {
  minus: (prefix, digits, suffix) => `(?:[-+\u2212]?${prefix}|${prefix}[-+\u2212])${digits}${suffix}`,
  trailing: (prefix, digits, suffix) => `${prefix}${digits}(?:${suffix}[-+\u2212]?|[-+\u2212]${suffix})`,
  parentheses: (prefix, digits, suffix) =>
    `${prefix}${digits}${suffix}|\\(${prefix}${digits}${suffix}\\)|${prefix}\\(${digits}\\)${suffix}`,
};

/** The source of an expression for a whole number's text. */
export function sourceOf({ decimal, group, scale, prefix, suffix, negative }: NumberPattern): string {
  const whole = group ? `(?:[1-9]\\d{0,2}(?:${literally(group)}\\d{3})+|\\d+)` : '\\d+';
  const fraction = `${literally(decimal)}\\d${scale === undefined ? '+' : `{1,${scale}}`}`;
  const digits = scale === 0 ? whole : `(?:${whole}(?:${fraction})?|${fraction})`;
  return `^(?:${SIGNS[negative](literally(prefix), digits, literally(suffix))})$`;
}

/** An expression for just this text, in which any space stands for a space. */
function literally(text: string): string {
  return text.replace(/[\\^$.*?[\]{}|/]/g, '\\$&').replace(/\s/g, '[ \\u00a0\\u2000-\\u200a\\u202f\\u205f\\u3000]');
}
