import { numberFrom } from '../../../core/src/values/text.js';

/** How `toConvert` turns an `Input` into an `Output`, or else into a `Default`. */
export interface ConvertOptions<Input = unknown, Output = Input, Default = null> {
  /** The result for `null`, for `undefined` and where the condition fails. Without it, that is `null`. */
  default?: Default;
  /** Whether the value is to be used. It never sees `null` or `undefined`. */
  condition?: (data: NonNullable<Input>) => unknown;
  /** Converts a value that meets the condition. Without it, the value stays as it is. */
  transformer?: (data: NonNullable<Input>) => Output;
}

/**
 * Transforms a value that is there and meets the condition, and gives the default for any other.
 *
 * @example
 * ```ts
 * toConvert(query.tags, { transformer: (tags) => tags.split(','), default: [] });
 * ```
 */
export function toConvert<Input, Output = NonNullable<Input>, Default = null>(
  data: Input,
  { default: fallback = null as Default, condition, transformer }: ConvertOptions<Input, Output, Default> = {},
): NoInfer<Output | Default> {
  if (data === null || data === undefined || (condition && !condition(data))) return fallback;
  return transformer ? transformer(data) : (data as Output);
}

/** The text of a scalar, or of an instance with a `toString` of its own. For `''` and all else, the default. */
export function toString(data: unknown, defaultValue = ''): string {
  return (hasText(data) && String(data)) || defaultValue;
}

function hasText(data: unknown): boolean {
  if (typeof data !== 'object') return /^(string|number|boolean|bigint)$/.test(typeof data);
  if (data === null || Array.isArray(data)) return false;
  return typeof data.toString === 'function' && data.toString !== Object.prototype.toString;
}

/** A finite number, also from decimal text or a bigint if no digit is lost. For all else, the default. */
export function toNumber(data: unknown, defaultValue = 0): number {
  if (typeof data === 'number') return Number.isFinite(data) ? data : defaultValue;
  return numberFrom(toString(data).trim()) ?? defaultValue;
}
