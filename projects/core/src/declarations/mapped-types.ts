// NestJS's OmitType, PickType, PartialType and IntersectionType make a class that is unrelated to its source. They copy
// the metadata of the libraries that they know, so a model's fields would vanish from it without a word.
import { refuse } from '../errors/refuse.js';
import { classOf, type Entries } from '../values/inspect.js';
import type { Class } from './type.js';

type Fields = ReadonlyMap<string, { readonly exclude?: boolean }>;
type Lookup = (target: Class) => { readonly fields: Fields } | undefined;

/** Throws if a class extends a mapped type that was to give it fields, and does not declare those itself. */
export function refuseMappedParent(target: Class, ownFields: Fields, declarationOf: Lookup): void {
  let root = target;
  while ((Object.getPrototypeOf(root) as Class).prototype) root = Object.getPrototypeOf(root) as Class;
  if (root === target || !mayBeMapped(root)) return;

  const advice = "Write wireform's omitOf, pickOf, partialOf or intersectionOf in its place.";
  const lost = fieldsMeantFor(root, declarationOf)?.filter((property) => !ownFields.has(property));
  if (!lost) {
    const otherwise = `If ${root.name} is your own class, mark it with @Serializable().`;
    refuse(target.name, `may extend one of NestJS's mapped types, which do not carry @Field. ${advice} ${otherwise}`);
  }
  if (lost.length) {
    const problem = `extends one of NestJS's mapped types, which do not carry @Field, so it would lose ${lost.join(', ')}.`;
    refuse(target.name, `${problem} ${advice}`);
  }
}

/** A mapped type has no members and takes no arguments. It sets a property only after it has looked for it. */
function mayBeMapped(root: Class): boolean {
  if (root.length > 0 || Reflect.ownKeys(root.prototype as object).length > 1) return false;
  let hasLooked = false;
  function Observer(): void {}
  Observer.prototype = new Proxy({}, { get: () => void (hasLooked = true) });
  try {
    const instance = Reflect.construct(root, [], Observer) as object;
    return hasLooked || !Reflect.ownKeys(instance).length;
  } catch {
    return false;
  }
}

/**
 * A mapped type keeps no reference to its source. But its constructor makes an instance of the source, lists that
 * instance's properties, and copies those that it wants. Watching that one call is the only way to learn which they are,
 * and to tell it from an empty class. Where `Object` is frozen, there is no answer.
 */
function fieldsMeantFor(root: Class, declarationOf: Lookup): string[] | undefined {
  const mark = Symbol();
  const { getOwnPropertyNames } = Object;
  const watcher = (source: object): string[] => {
    for (const [property, { exclude }] of declarationOf(classOf(source))?.fields ?? []) {
      if (!exclude) Reflect.defineProperty(source, property, { value: mark, configurable: true });
    }
    return getOwnPropertyNames(source);
  };
  if (!Reflect.set(Object, 'getOwnPropertyNames', watcher)) return undefined;
  try {
    const probe = new (root as new () => Entries)();
    return Object.keys(probe).filter((property) => probe[property] === mark);
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
}
