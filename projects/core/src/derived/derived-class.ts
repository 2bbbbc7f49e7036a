import type { Entries } from '../values/inspect.js';
import type { ModelDeclaration, Origins } from '../declarations/declaration.js';
import { metadataOn, type FieldMetadata } from '../declarations/metadata.js';
import type { ModelOptions } from '../declarations/options.js';
import type { Class } from '../declarations/type.js';
import { homeOf, homeOfPart, memberOf, type Delegate } from '../plans/home.js';
import { computeOn } from '../rows/getters.js';

/** One class that a derived class takes properties from. */
export interface Part {
  readonly model: ModelDeclaration;
  readonly takes: (property: string) => boolean;
  readonly isInitialized: boolean;
}

const partsByClass = /* @__PURE__ */ new WeakMap<object, readonly Part[]>();

/** A new model with these fields, and with the initial values and the getters that its parts have for them. */
export function derive(
  name: string,
  parts: readonly Part[],
  fields: Iterable<[string, FieldMetadata]>,
  options: ModelOptions,
): Class {
  // A class with `create` cannot be constructed without arguments.
  const initialized = parts.filter(({ model, isInitialized }) => isInitialized && !model.create);
  const derived = class {
    constructor() {
      for (const part of initialized) copyInitialValues(part, this as Entries);
    }
  };
  Object.defineProperty(derived, 'name', { value: name });
  const metadata = metadataOn(derived);
  metadata.options = options;
  metadata.origins = originsOf(parts);
  for (const [property, field] of fields) metadata.fields.set(property, field);
  for (const part of parts) copyGetters(part, derived);
  partsByClass.set(derived, parts);
  return derived;
}

/** A `when`, a getter or a rule goes on running as it does in the class that it was written for. */
function originsOf(parts: readonly Part[]): Origins {
  const entries = parts.flatMap(({ model, takes }) => {
    const taken = [...model.fields].filter(([property, field]) => takes(property) && !field.exclude);
    return [...taken.map(([property]) => property), ...(model.validate ?? [])].map(
      (part) => [part, [model, ...(model.origins?.get(part) ?? [])]] as const,
    );
  });
  // Of two parts that have the same, the first counts.
  return new Map(entries.reverse());
}

/** The class that a derived class, or a subclass of one, has taken a property from. Other decorators' work is there. */
export function sourceOf(target: Class, property: string): Class | undefined {
  const has = ({ model, takes }: Part): boolean =>
    takes(property) && model.fields.has(property) && !model.fields.get(property)!.exclude;
  return partsOf(target).find(has)?.model.class;
}

function partsOf(target: Class): readonly Part[] {
  let type: object | null = target;
  while (type && !partsByClass.has(type)) type = Object.getPrototypeOf(type) as object | null;
  return (type && partsByClass.get(type)) ?? [];
}

function isComputed(model: ModelDeclaration, property: string): boolean {
  const member = memberOf(homeOf([model]), property);
  return !!member?.get && !member.set;
}

function copyInitialValues({ model, takes }: Part, instance: Entries): void {
  const original = new (model.class as new () => Entries)();
  for (const property of new Set([...Object.keys(original), ...model.fields.keys()])) {
    const value = takes(property) && !isComputed(model, property) ? original[property] : undefined;
    if (value !== undefined && typeof value !== 'function') instance[property] = value;
  }
}

/** A getter may read what the derived class has dropped, so it runs as it would on a row. */
function copyGetters({ model, takes }: Part, derived: Class): void {
  for (const [property, field] of model.fields) {
    if (field.exclude || !takes(property) || model.create || !isComputed(model, property)) continue;
    const home = homeOfPart(homeOf([model]), property);
    const get: Delegate = function (this: Entries) {
      return computeOn(home, this, property);
    };
    get.original = memberOf(home, property);
    Object.defineProperty(derived.prototype, property, { get, configurable: true });
  }
}
