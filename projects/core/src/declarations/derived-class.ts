import type { Entries } from '../values/inspect.js';
import type { ModelDeclaration } from './declaration.js';
import { computeOn, isComputed } from './getters.js';
import { metadataOn, type FieldMetadata } from './metadata.js';
import type { ModelOptions } from './options.js';
import type { Class } from './type.js';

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
  for (const [property, field] of fields) metadata.fields.set(property, field);
  for (const part of parts) copyGetters(part, derived);
  partsByClass.set(derived, parts);
  return derived;
}

/** Whether a class is a derived one, or a subclass of one. */
export function isDerived(target: Class): boolean {
  return partsOf(target).length > 0;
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

function copyInitialValues({ model, takes }: Part, instance: Entries): void {
  const original = new (model.class as new () => Entries)();
  for (const property of new Set([...Object.keys(original), ...model.fields.keys()])) {
    const value = takes(property) && !isComputed(model.class, property) ? original[property] : undefined;
    if (value !== undefined && typeof value !== 'function') instance[property] = value;
  }
}

/** A getter may read what the derived class has dropped, so it runs as it would on a row. */
function copyGetters({ model, takes }: Part, derived: Class): void {
  for (const [property, field] of model.fields) {
    if (field.exclude || !takes(property) || model.create || !isComputed(model.class, property)) continue;
    Object.defineProperty(derived.prototype, property, {
      get(this: object): unknown {
        return computeOn(this, model.class, property);
      },
      configurable: true,
    });
  }
}
