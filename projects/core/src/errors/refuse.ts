import { InvalidArgumentError } from './errors.js';

/** Throws if there is a problem, which is worded to follow the name of what has it. */
export function refuse(where: string, problem: string | false | undefined): void {
  if (problem) throw new InvalidArgumentError(`${where} ${problem}`);
}

/** A misspelt option must not pass: `group: ['admin']` would show the field to everyone. */
export function unknownOption(options: object, known: string): string | false {
  const key = Object.keys(options).find((key) => !known.split(' ').includes(key));
  return key !== undefined && `has the unknown option '${key}'. The options are: ${known}.`;
}
