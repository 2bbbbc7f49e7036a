// NestJS's OmitType, PickType, PartialType and IntersectionType make a class that is unrelated to its source. They copy
// the metadata of the libraries that they know, so a model's fields would vanish from it without a word.
import { InvalidArgumentError } from '../errors/errors.js';
import { classOf, type Entries } from '../values/inspect.js';
import type { Class } from './type.js';

type Fields = ReadonlyMap<string, { readonly exclude?: boolean }>;
type Lookup = (target: Class) => { readonly fields: Fields } | undefined;

/** Throws if a class extends a mapped type that was to give it fields, and does not declare those itself. */
export function refuseMappedParent(target: Class, ownFields: Fields, declarationOf: Lookup): void {
  const lost = fieldsMeantFor(target, declarationOf).filter((property) => !ownFields.has(property));
  if (!lost.length) return;
  throw new InvalidArgumentError(
    `${target.name} extends one of NestJS's mapped types, which do not carry @Field, so it would lose ${lost.join(', ')}. ` +
      "Write wireform's omitOf, pickOf, partialOf or intersectionOf in its place.",
  );
}

/**
 * A mapped type keeps no reference to its source. But its constructor makes an instance of the source, lists that
 * instance's properties, and copies those that it wants. Watching it do so is the only way to learn which they are.
 */
function fieldsMeantFor(target: Class, declarationOf: Lookup): string[] {
  let root = target;
  while ((Object.getPrototypeOf(root) as Class).prototype) root = Object.getPrototypeOf(root) as Class;
  if (!Function.prototype.toString.call(root).includes('inheritPropertyInitializers')) return [];

  const mark = Symbol();
  const { getOwnPropertyNames } = Object;
  Reflect.set(Object, 'getOwnPropertyNames', (source: object) => {
    for (const [property, { exclude }] of declarationOf(classOf(source))?.fields ?? []) {
      if (!exclude) Reflect.defineProperty(source, property, { value: mark, configurable: true });
    }
    return getOwnPropertyNames(source);
  });
  try {
    const probe = new (root as new () => Entries)();
    return Object.keys(probe).filter((property) => probe[property] === mark);
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
}
