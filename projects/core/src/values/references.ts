import type { Entries } from './inspect.js';

/** MikroORM's `Reference`, which shows its entity's primary key and nothing else, and so passes for a partial row. */
interface Reference {
  readonly __reference: true;
  unwrap(): Entries;
  isInitialized(): boolean;
}

function isReference(value: object): value is Reference {
  const { __reference: mark, unwrap } = value as Partial<Reference>;
  return mark === true && typeof unwrap === 'function';
}

/** The entity behind an ORM's reference, and any other object itself. */
export function entityOf(value: object): Entries {
  return isReference(value) ? value.unwrap() : (value as Entries);
}

export function isUnloadedReference(value: object): boolean {
  return isReference(value) && !value.isInitialized();
}
