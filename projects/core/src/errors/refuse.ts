import { IS_BRIEF } from '#messages';
import { InvalidArgumentError } from './errors.js';

/** Throws for a mistake in the program. The problem is worded to follow the name of what has it. */
export function refuse(where: string, problem: string): never {
  throw new InvalidArgumentError(`${where} ${problem}`);
}

/** A misspelt option must not pass: `group: ['admin']` would show the field to everyone. */
export function refuseUnknownOptions(where: string, options: object, known: readonly string[]): void {
  const key = Object.keys(options).find((key) => !known.includes(key));
  if (key !== undefined)
    refuse(
      where,
      IS_BRIEF ? `[unknown-option] ${key}` : `has the unknown option '${key}'. The options are: ${known.join(' ')}.`,
    );
}

/** The problems of the errors that do not know their field yet. */
const unplaced = /* @__PURE__ */ new WeakMap<object, string>();

/** Like `refuse`, for a converter, which many fields share. The nearest model puts in the name of its own. */
export function refuseValue(problem: string): never {
  const error = new InvalidArgumentError(`The value ${problem}`);
  unplaced.set(error, problem);
  throw error;
}

/** If an error came from `refuseValue`, throws it with its place. */
export function refuseAt(where: string, error: unknown): void {
  const problem = unplaced.get(error as object);
  if (problem) refuse(where, problem);
}
