// Makes the instance that the pipe would, from the fields that were read.
import { InvalidArgumentError, type Class } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';

/** For the fields of one read, the properties that a transform turned into `undefined`. A hook cannot place that. */
const cleared = new WeakMap<object, string[]>();

export function clear(fields: object, property: string): void {
  cleared.set(fields, [...(cleared.get(fields) ?? []), property]);
}

export function blankOf(target: Class): Entries {
  try {
    return new (target as new () => Entries)();
  } catch (cause) {
    throw new InvalidArgumentError(
      `${target.name} cannot be read: its constructor threw when called without arguments. Make them optional.`,
      { cause },
    );
  }
}

interface Properties {
  /** Those that a body can set. */
  readonly settable: readonly string[];
  /** Those that lose their initial value when the body lacks them. */
  readonly reset: readonly string[];
  /** Those that the pipe's whitelist lets stay. */
  readonly validated: ReadonlySet<string>;
}

export function creatorOf(target: Class, { settable, reset, validated }: Properties): (fields: Entries) => Entries {
  return (fields) => {
    const instance = blankOf(target);
    for (const property of settable) {
      const value = fields[property];
      if (value !== undefined || reset.includes(property)) instance[property] = value;
    }
    for (const property of cleared.get(fields) ?? []) instance[property] = undefined;
    for (const key of Object.keys(instance)) if (!validated.has(key)) delete instance[key];
    return instance;
  };
}
