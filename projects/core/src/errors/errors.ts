import { formatIssue, within, type Issue } from './issue.js';
import { cutToSize } from './size.js';

const KIND = /* @__PURE__ */ Symbol.for('wireform.error');

/** The base of every error that wireform throws. */
export class SerializerError extends Error {
  /** The class's name, which survives minification. */
  override name = 'SerializerError';

  /** @internal */
  static readonly [KIND]: string = 'any';

  /**
   * `instanceof` also knows the errors of another copy of this package, as when a program loads both of its builds.
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
    const kind = (value as { constructor?: { [KIND]?: string } } | undefined)?.constructor?.[KIND];
    return !!kind && Object.hasOwn(this, KIND) && (this === SerializerError || kind === this[KIND]);
  }
}

/** A mistake in the program rather than in the data: a contradictory declaration, or a wrong argument. */
export class InvalidArgumentError extends SerializerError {
  /** @internal */
  static override readonly [KIND] = 'argument';
  /** The class's name, which survives minification. */
  override name = 'InvalidArgumentError';
}

/** A serializer was asked for a method that it does not override. */
export class UnimplementedSerializerMethodError extends SerializerError {
  /** @internal */
  static override readonly [KIND] = 'method';
  /** The class's name, which survives minification. */
  override name = 'UnimplementedSerializerMethodError';
}

/** A value could not be read or written. Thrown in a serializer or a hook, it becomes an issue at that value's path. */
export class SerializationError extends SerializerError {
  /** @internal */
  static override readonly [KIND] = 'data';
  /** The class's name, which survives minification. */
  override name = 'SerializationError';
  /** Everything that is wrong, up to 100 issues. */
  readonly issues: readonly Issue[];

  /** Throw one from your own code to refuse a value. Without `issues`, the message becomes its one issue. */
  constructor(message = 'The value is not valid.', options?: ErrorOptions & { issues?: readonly Issue[] }) {
    super(message, options);
    this.issues = options?.issues?.length ? options.issues : [{ code: 'custom', path: [], message }];
  }
}

/** An error whose message shows its first issues. */
export function errorOf(found: readonly Issue[], cause?: unknown): SerializationError {
  const issues = cutToSize(found);
  const shown = issues.slice(0, 5).map(formatIssue);
  if (found.length > shown.length) shown.push(`…and ${found.length - shown.length} more issues.`);
  return new SerializationError(shown.join('\n'), cause === undefined ? { issues } : { issues, cause });
}

/** The same error, as seen from further up. */
export function below(path: Issue['path'], { issues, cause }: SerializationError): SerializationError {
  return errorOf(
    issues.map((issue) => within(path, issue)),
    cause,
  );
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}
