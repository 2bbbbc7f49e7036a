// Classes that are made of the fields of others. They do not extend them, so they have no methods and no other fields.
import { refuse } from '../errors/refuse.js';
import { areAlike } from '../values/alike.js';
import { describe } from '../values/inspect.js';
import { declarationOf, type ModelDeclaration } from '../declarations/declaration.js';
import { derive, type Part } from './derived-class.js';
import type { FieldMetadata } from '../declarations/metadata.js';
import { applyNaming } from '../declarations/naming.js';
import type { ModelOptions } from '../declarations/options.js';
import type { Class } from '../declarations/type.js';

/** The names of the properties of `T` that are not methods. */
export type PropertyOf<T> = {
  [Key in keyof T]-?: T[Key] extends (...args: never[]) => unknown ? (unknown extends T[Key] ? Key : never) : Key;
}[keyof T];

/** The fields that a derived class lacks because it was asked to, and not because its source excludes them. */
const dropped = /* @__PURE__ */ new WeakSet<FieldMetadata>();

/**
 * A class with some of a model's fields, to use or to extend.
 *
 * @example
 * ```ts
 * class Login extends pickOf(User, ['email', 'password']) {}
 * ```
 */
export function pickOf<T extends object, const Key extends PropertyOf<T> & string>(
  source: Class<T>,
  properties: readonly Key[],
): new () => Pick<T, Key> {
  const model = modelOf('pickOf', source, properties);
  // With `expose: 'all'`, it would have more than was picked.
  return select('Pick', model, (property) => properties.includes(property as Key), {
    expose: undefined,
  }) as new () => Pick<T, Key>;
}

/** A class with all but some of a model's fields, to use or to extend. */
export function omitOf<T extends object, const Key extends keyof T & string>(
  source: Class<T>,
  properties: readonly Key[],
): new () => Pick<T, Exclude<PropertyOf<T>, Key>> {
  const model = modelOf('omitOf', source, properties);
  return select('Omit', model, (property) => !properties.includes(property as Key)) as new () => Pick<
    T,
    Exclude<PropertyOf<T>, Key>
  >;
}

/** A class with all of a model's fields, each optional and with neither default nor initializer. */
export function partialOf<T extends object>(source: Class<T>): new () => Partial<Pick<T, PropertyOf<T>>> {
  const model = modelOf('partialOf', source);
  const fields = [...model.fields].map(([property, field]): [string, FieldMetadata] => {
    if (field.flatten && !field.exclude)
      refuse(`${model.name}.${property}`, 'is flattened, so partialOf cannot make it optional.');
    return [property, field.exclude ? field : loosened(field)];
  });
  const part = { model, takes: () => true, isInitialized: false };
  return derive(`Partial${model.name}`, [part], fields, optionsOf(model)) as new () => Partial<Pick<T, PropertyOf<T>>>;
}

/** A class with the fields and the rules of two models. Where both have a field of one name, they must declare it alike. */
export function intersectionOf<A extends object, B extends object>(
  first: Class<A>,
  second: Class<B>,
): new () => Pick<A, PropertyOf<A>> & Pick<B, PropertyOf<B>> {
  const [a, b] = [modelOf('intersectionOf', first), modelOf('intersectionOf', second)];
  if (a.expose !== b.expose) refuse(`${a.name} and ${b.name}`, "cannot be joined, since only one has expose: 'all'.");
  const isNamedAlike = a.naming === b.naming && areAlike(a.formats, b.formats);
  const fields = new Map<string, FieldMetadata>();
  for (const model of [a, b]) {
    for (const [property, declared] of model.fields) {
      const field = isNamedAlike || dropped.has(declared) ? declared : withOwnNames(model, property, declared);
      const earlier = fields.get(property);
      if (!earlier || dropped.has(earlier)) fields.set(property, field);
      else if (!dropped.has(field) && !areAlike(earlier, field)) {
        refuse(`${a.name}.${property}`, `and ${b.name}.${property} are declared differently. Drop one with omitOf.`);
      }
    }
  }
  const options: ModelOptions = {
    ...(isNamedAlike ? optionsOf(a) : { expose: a.expose }),
    typeArguments: (a.typeArguments ?? b.typeArguments) && { ...a.typeArguments, ...b.typeArguments },
    // Each field keeps those of its own class, which must not open the other's.
    grants: undefined,
    validate: [...new Set([...a.validate!, ...b.validate!])],
  };
  const parts = [a, b].map((model) => ({ model, takes: () => true, isInitialized: true }));
  return derive(`${a.name}And${b.name}`, parts, fields, options) as new () => Pick<A, PropertyOf<A>> &
    Pick<B, PropertyOf<B>>;
}

function modelOf(caller: string, source: Class, properties: readonly string[] = []): ModelDeclaration {
  const model = declarationOf(source);
  if (!model) refuse(caller, `needs a class with declared fields, but got ${source?.name ?? describe(source)}.`);
  const isList: boolean = Array.isArray(properties);
  if (!isList) refuse(caller, "needs its properties as a list, as in ['name'].");
  const unknown = properties.find((property) => !model.fields.has(property));
  if (unknown !== undefined) refuse(`${model.name}.${unknown}`, `is no field, so ${caller} cannot use it.`);
  return model;
}

function optionsOf({ naming, formats, expose, typeArguments, grants }: ModelDeclaration): ModelOptions {
  return { naming, formats, expose, typeArguments, grants };
}

function select(verb: string, model: ModelDeclaration, takes: Part['takes'], options?: ModelOptions): Class {
  const fields = [...model.fields].map(([property, field]): [string, FieldMetadata] => {
    if (takes(property) || field.exclude) return [property, field];
    const excluded = { ...field, exclude: true };
    dropped.add(excluded);
    return [property, excluded];
  });
  return derive(verb + model.name, [{ model, takes, isInitialized: true }], fields, {
    ...optionsOf(model),
    ...options,
  });
}

function loosened({ default: _value, writeDefault, formats, ...field }: FieldMetadata): FieldMetadata {
  const overrides = Object.entries(formats ?? {}).map(([format, options]) => [format, loosened(options)] as const);
  return { ...field, optional: true, ...(formats && { formats: Object.fromEntries(overrides) }) };
}

/** A field that spells out the names that its class's naming gave it. */
function withOwnNames(
  { naming, formats = {} }: ModelDeclaration,
  property: string,
  field: FieldMetadata,
): FieldMetadata {
  if (field.name !== undefined || field.flatten) return field;
  const overrides = { ...field.formats };
  for (const [format, options] of Object.entries(formats)) {
    if (options.naming) overrides[format] = { name: applyNaming(property, options.naming), ...overrides[format] };
  }
  return { ...field, formats: overrides, ...(naming && { name: applyNaming(property, naming) }) };
}
