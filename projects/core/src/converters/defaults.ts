import { declarationOf } from '../declarations/declaration.js';
import { copy } from '../values/copy.js';
import { classOf, type Entries } from '../values/inspect.js';

/** A default for one instance to keep. A model's instance in it is made anew, since a patch would change it in place. */
export function copyOfDefault(value: unknown): unknown {
  const copies = new Map<object, Entries>();
  return copy(value, function copyInstance(original: Entries): unknown {
    const declaration = declarationOf(classOf(original));
    if (!declaration || Object.isFrozen(original)) return original;
    if (copies.has(original)) return copies.get(original);

    const properties = new Set([...Object.keys(original), ...declaration.fields.keys()]);
    const held = [...properties].filter((property) => original[property] !== undefined);
    const copyOf = (property: string): [string, unknown] => [property, copy(original[property], copyInstance)];
    // The constructor has to run, since only it can make #private fields.
    const created = declaration.create?.(Object.fromEntries(held.map(copyOf)));
    const instance = (created ?? new (classOf(original))()) as Entries;
    copies.set(original, instance);
    // A getter without a setter refuses quietly, and computes its value as it did for the original.
    for (const property of held) Reflect.set(instance, ...copyOf(property));
    return instance;
  });
}
