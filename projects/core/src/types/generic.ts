import { behaving } from '../calls/behaviour.js';
import type { Convert } from '../calls/run.js';
import { writeAny } from '../converters/dynamic.js';
import { declarationOf } from '../declarations/declaration.js';
import { isThunk, type Class, type Infer, type Type, type TypeDescriptor } from '../declarations/type.js';
import { refuseValue } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import { planModel } from '../plans/model-plan.js';
import { isCollection, isPlain } from '../values/inspect.js';
import { own } from '../values/keys.js';

/** A node for each class and list of arguments, so that `Page<User>` is planned once wherever it is named. */
type Instantiations = WeakMap<object, Instantiations>;

/** The root for each list of parameter names. */
const roots = /* @__PURE__ */ new Map<string, Instantiations>();

function instantiationOf(names: string[], keys: object[]): object {
  const signature = JSON.stringify(names);
  let node = roots.get(signature) ?? roots.set(signature, new WeakMap()).get(signature)!;
  for (const key of keys) node = node.get(key) ?? node.set(key, new WeakMap()).get(key)!;
  return node;
}

/** A type that `generic` has made, and its arguments. One that is named anew at each call need not be planned anew. */
interface Recent {
  readonly type: TypeDescriptor;
  readonly names: readonly string[];
  readonly types: readonly Type[];
}

const MAX_RECENT = 64;
const recentByModel = /* @__PURE__ */ new WeakMap<object, Recent[]>();

/**
 * A generic model with types for its `typeParam`s.
 *
 * @example
 * ```ts
 * class Page<T> {
 *   @Field([typeParam('T')]) items!: T[];
 * }
 * serializer.deserialize(data, generic(Page<User>, { T: User }));
 * ```
 */
export function generic<const Model extends Class | (() => Class)>(
  model: Model,
  types: Readonly<Record<string, Type>>,
): TypeDescriptor<Infer<Model>> {
  let recent = recentByModel.get(model);
  if (!recent && typeof model === 'function') recentByModel.set(model, (recent = []));
  for (const known of recent ?? []) if (areSame(known, types)) return known.type as TypeDescriptor<Infer<Model>>;

  const own = { ...types };
  const type = genericOf(model, own);
  recent?.unshift({ type, names: Object.keys(own), types: Object.values(own) });
  recent?.splice(MAX_RECENT);
  return type as TypeDescriptor<Infer<Model>>;
}

function areSame(known: Recent, types: Readonly<Record<string, Type>>): boolean {
  let index = 0;
  for (const name in types) {
    if (name !== known.names[index] || !isSameType(types[name], known.types[index++])) return false;
  }
  return index === known.names.length;
}

function isSameType(a: unknown, b: unknown): boolean {
  return a === b || (Array.isArray(a) && Array.isArray(b) && a.length === b.length && isSameType(a[0], b[0]));
}

function genericOf(model: Class | (() => Class), types: Readonly<Record<string, Type>>): TypeDescriptor {
  return descriptor((planner, self) => {
    const target = (isThunk(model) ? (model as () => unknown)() : model) as Class;
    const declaration = declarationOf(target);
    if (!declaration)
      return planner.refuse(
        'has a generic whose class is not a declared model, or not loaded yet. Try () => TheClass.',
      );
    const names = Object.keys(types).sort();
    const args = names.map((name) => planner.plan(types[name]));
    const outer = planner.site.typeArguments;
    const typeArguments = Object.fromEntries(names.map((name) => [name, { type: types[name], outer }]));
    const key = instantiationOf(names, [target, ...args]);
    return planModel(planner, declaration, self, key, { plans: args, typeArguments });
  });
}

/**
 * Stands for a type that `generic`, or a subclass's `typeArguments`, supplies. Without one, the value cannot be read,
 * and is written only if it needs no type: a scalar or a model's instance does not, and a plain row does.
 */
export function typeParam(name: string): TypeDescriptor {
  return descriptor((planner) => {
    const { typeArguments } = planner.site;
    const argument = own(typeArguments, name);
    if (argument) return planner.with({ typeArguments: argument.outer }).plan(argument.type);

    const problem = `has no type for '${name}'. Name its class as generic(TheClass, { ${name}: Type }).`;
    if (!planner.mode.writes || typeArguments) planner.refuse(problem);
    const advice = `A subclass can bind it with @Serializable({ typeArguments: { ${name}: Type } }).`;
    const write: Convert = (value, run, depth) => {
      if (holdsRow(value)) refuseValue(`holds a plain object, and ${problem} ${advice}`);
      return writeAny(value, run, depth);
    };
    return behaving(
      { kind: 'dynamic', name: 'Object', mode: planner.mode },
      { converter: () => write, guardsRows: true },
    );
  });
}

/** Whether a value is a plain object, or a collection with one in it. */
function holdsRow(value: unknown): boolean {
  const values = new Set([value]);
  for (const next of values) {
    if (isPlain(next)) return true;
    if (!isCollection(next)) continue;
    for (const item of (next as Set<unknown>).values()) values.add(item);
  }
  return false;
}
