// A `when` is written for its own class. On an instance that lacks what it reads, `!user.isPrivate` would be true.
import { SerializationError } from '../errors/errors.js';
import { classOf, type Entries } from '../values/inspect.js';
import { declarationOf } from './declaration.js';
import { isDerived } from './derived-class.js';
import type { FieldMetadata } from './metadata.js';

type When = (this: void, ...args: Parameters<NonNullable<FieldMetadata['when']>>) => boolean;

/** Each `when` has one guard, so that two parts of one model still declare their field alike. */
const guards = /* @__PURE__ */ new WeakMap<When, When>();

/** A field whose `when`, in each format, refuses to judge an instance of a derived class by a property that it lacks. */
export function withGuardedWhen(field: Omit<FieldMetadata, 'when'> & { when?: When }): FieldMetadata {
  const { when, formats } = field;
  const overrides = Object.entries(formats ?? {}).map(([format, own]) => [format, withGuardedWhen(own)] as const);
  return { ...field, ...(when && { when: guardOf(when) }), ...(formats && { formats: Object.fromEntries(overrides) }) };
}

function guardOf(when: When): When {
  if (!guards.has(when)) {
    const guard: When = (source, info) => when(watched(source as Entries), info);
    guards.set(when, guard).set(guard, guard);
  }
  return guards.get(when)!;
}

function watched(source: Entries): Entries {
  const type = classOf(source);
  if (!isDerived(type)) return source;
  const { name, fields } = declarationOf(type)!;
  return new Proxy(source, {
    get(_, key) {
      if (typeof key === 'symbol' || key in source || (fields.has(key) && !fields.get(key)!.exclude)) {
        return source[key as string];
      }
      throw new SerializationError(`This field's when reads ${key}, which ${name} lacks. Give it that property.`);
    },
  });
}
