import type { Run } from '../calls/run.js';
import { declarationOf, type ModelDeclaration } from '../declarations/declaration.js';
import type { FieldMetadata } from '../declarations/metadata.js';
import type { Class } from '../declarations/type.js';
import { memberOf, prototypesOf, type Member } from '../plans/home.js';
import { WRITE } from '../plans/mode.js';
import type { Home, Plan } from '../plans/plan.js';
import { classOf, isPlain, type Entries } from '../values/inspect.js';

interface Column {
  readonly property: string;
  readonly isRequired: boolean;
  readonly isAccessor: boolean;
}

/** What an instance has that a row may not: its class's accessors and methods, its initial values, and all its fields. */
export class Traits {
  /** The class that the callback was written in. */
  readonly class: Class;
  readonly members = new Map<PropertyKey, Member>();
  /** The fields that have a type, in any view or in none. */
  readonly fields = new Map<PropertyKey, FieldMetadata>();
  /** The same as a list, which is quicker to go through. */
  readonly columns: readonly Column[];
  /** Whether a row may hold a field's value in another form than an instance does. */
  readonly coerces: boolean;
  readonly hasLoads: boolean;
  readonly #home: Home;
  readonly #plans = new Map<PropertyKey, Plan>();
  #initialValues: Map<PropertyKey, unknown> | undefined;

  constructor(home: Home) {
    this.#home = home;
    this.class = home.declarations.at(-1)!.class;
    for (const model of home.declarations) {
      for (const [property, field] of model.fields) if ('type' in field) this.fields.set(property, field);
      for (const key of prototypesOf(model).flatMap(Reflect.ownKeys)) {
        if (key !== 'constructor') this.members.set(key, memberOf(home, key)!);
      }
    }
    this.coerces = home.coerces || [...this.fields.values()].some(mayCoerce);
    this.hasLoads = [...this.fields.values()].some((field) => field.load);
    this.columns = [...this.fields].map(([property, field]) => ({
      property: property as string,
      isRequired: isRequired(field),
      isAccessor: this.members.has(property),
    }));
  }

  /** What a new instance starts with. */
  get initialValues(): ReadonlyMap<PropertyKey, unknown> {
    return (this.#initialValues ??= new Map(this.#home.declarations.flatMap((model) => initialValuesOf(model.class))));
  }

  /** Whether a row with all its columns can be as good as an instance. */
  get isLikeRow(): boolean {
    return !this.members.size && !this.coerces;
  }

  hasInitialKeys(row: object): boolean {
    for (const key of this.initialValues.keys()) if (!(key in row)) return false;
    return true;
  }

  /** The plan of a field's type, which tells where rows lie in its value. The field may be outside the view. */
  planOf(property: PropertyKey, run: Run): Plan | undefined {
    const field = this.fields.get(property);
    if (field?.type && !this.#plans.has(property)) {
      const { coerces, typeArguments } = this.#home;
      const mode = coerces || mayCoerce(field) ? WRITE.coercing : WRITE;
      this.#plans.set(property, run.setup.plans.plan(field.type, mode, typeArguments));
    }
    return this.#plans.get(property);
  }
}

function mayCoerce({ coerce, formats = {} }: FieldMetadata): boolean {
  return !!coerce || Object.values(formats).some((options) => options.coerce);
}

export function traitsOf(home: Home): Traits {
  return (home.traits ??= new Traits(home)) as Traits;
}

/** Whether every instance has a value for a field. A source that has none was not given that column, or it is not loaded yet. */
export function isRequired(field: Pick<FieldMetadata, 'optional' | 'default' | 'load'> | undefined): boolean {
  return !!field && (!field.optional || field.default !== undefined || !!field.load);
}

/** Whether a field is kept, unlike a password, which only comes in. */
export function isStored({ only }: Pick<FieldMetadata, 'only'>): boolean {
  return only !== 'request' && only !== 'deserialize';
}

/** The declaration of a source's class, if that was derived from another. */
export function derivedModelOf(source: object): ModelDeclaration | undefined {
  const model = isPlain(source) ? undefined : declarationOf(classOf(source));
  return model?.origins && model;
}

function initialValuesOf(type: Class): [string, unknown][] {
  try {
    return Object.entries(new (type as new () => Entries)()).filter(([, value]) => value !== undefined);
  } catch {
    // Its constructor needs arguments, so it has no values of its own to start with.
    return [];
  }
}
