/** The codes of the built-in issues. A `validate` rule may bring codes of its own. */
export type IssueCode =
  | 'invalid_type'
  | 'invalid_value'
  | 'imprecise'
  | 'missing'
  | 'unknown_key'
  | 'duplicate_key'
  | 'too_small'
  | 'too_big'
  | 'pattern'
  | 'failed_validation'
  | 'promise'
  | 'unsupported'
  | 'cycle'
  | 'too_deep'
  | 'callback'
  | 'syntax'
  | 'ambiguous'
  | 'custom';

/** One thing that is wrong with a value. It never holds the value, which may be a secret. */
export interface Issue {
  /** What kind of fault it is. Unlike the message, this is stable. */
  readonly code: IssueCode | (string & {});
  /** Wire keys and indexes, from the root down. */
  readonly path: readonly (string | number)[];
  /** What is wrong, in English. */
  readonly message: string;
  /**
   * What it takes to word the issue anew, as in another language: a bound's `limit` and what it `measures`, the `allowed`
   * values, a `pattern` or a `format`.
   */
  readonly params?: Readonly<Record<string, unknown>>;
  /** Where the issue lies in encoded input: `line` and `column` count from 1, a byte `offset` from 0. */
  readonly position?: { readonly line?: number; readonly column?: number; readonly offset?: number };
}

export const MAX_ISSUES = 100;

/** How deep data may nest before that is an issue, unless a registry says otherwise. */
export const DEFAULT_MAX_DEPTH = 128;

/** The same issue, as seen from further up. */
export function within(path: Issue['path'], issue: Issue): Issue {
  return { ...issue, path: [...path, ...issue.path] };
}

/** An issue as one line, such as `items[2].name: Expected a string, but got a number.` */
export function formatIssue({ path, message, position = {} }: Issue): string {
  const keys = path.map((key, index) => (typeof key === 'number' ? `[${key}]` : (index ? '.' : '') + key)).join('');
  const place = [keys.slice(0, 200), ...Object.entries(position).map((entry) => entry.join(' '))].filter(Boolean);
  return place.length ? `${place.join(', ')}: ${message}` : message;
}
