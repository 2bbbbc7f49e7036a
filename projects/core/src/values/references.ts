import type { Entries } from './inspect.js';

/** MikroORM's `Reference`, which shows its entity's primary key and nothing else, and so passes for a partial row. */
interface Reference {
  getEntity(): Entries;
  unwrap(): Entries;
  isInitialized(): boolean;
}

function isReference(value: object): value is Reference {
  const reference = value as Partial<Reference>;
  return (
    typeof reference.unwrap === 'function' &&
    typeof reference.getEntity === 'function' &&
    typeof reference.isInitialized === 'function'
  );
}

/** The entity behind an ORM's reference, and any other object itself. */
export function entityOf(value: object): Entries {
  return isReference(value) ? value.unwrap() : (value as Entries);
}

export function isUnloadedReference(value: object): boolean {
  return isReference(value) && !value.isInitialized();
}
