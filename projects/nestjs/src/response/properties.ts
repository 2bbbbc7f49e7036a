import type { AsyncOptions } from '../../../core/src/async/index.js';
import {
  SerializationError,
  type Class,
  type ContextOptions,
  type Serializer,
  type Type,
} from '../../../core/src/index.js';
import {
  behaviourOf,
  coercedFor,
  coreOf,
  planOf,
  variantsOf,
  type ModelPlan,
  type Plan,
} from '../../../core/src/internal.js';
import { classOf, isObject, isPlain, isPromise, type Entries } from '../../../core/src/values/inspect.js';
import { FieldValues } from './field-values.js';
import { define, exposes, isModel, replaceNested } from './nested.js';
import type { UnmovedSerializer } from './unmoved.js';
import { filteredMethod, filteredView, isWrapper } from './wrappers.js';

const LISTS = new Set<Plan['kind']>(['list', 'tuple']);
const OBJECTS = new Set<Plan['kind']>(['model', 'tagged', 'dictionary', 'mapper']);

/** A field resolver may return a part of its parent, whose hooks must not run twice. */
const filtered = new WeakSet<object>();

/** The stand-ins for wrappers and old classes. They filter the models in them, but a declared type must still cut them down. */
const views = new WeakSet<object>();

/**
 * Cuts values down to a view for GraphQL, whose schema names and spells what goes on the wire. So a model keeps its
 * class, its property names and its values, and may hold promises and cycles, which a query follows as far as it likes.
 */
export class Properties {
  readonly #copies = new Map<Plan, Map<object, object>>();
  readonly #standIns = new Map<object, object>();
  readonly #fields: FieldValues;

  constructor(
    private readonly serializer: Serializer,
    private readonly format: string | null,
    private readonly context: ContextOptions,
    private readonly unmoved?: UnmovedSerializer,
    loading?: () => AsyncOptions,
  ) {
    const filter = (value: unknown, plan?: Plan): unknown => (plan ? this.#filter(value, plan) : this.#any(value));
    this.#fields = new FieldValues(serializer.mapper(Object, format, context), filter, loading);
  }

  of(value: unknown, type: Type = Object): unknown {
    return this.#filter(value, planOf(this.serializer.mapper(type, this.format, this.context), 'output'));
  }

  /** A whole result of no declared type, which class-transformer's options concern. */
  ofResult(result: unknown): unknown {
    return this.unmoved!.propertiesOfResult(result, this.context, this.#pass);
  }

  readonly #pass = (value: object, model?: Class): unknown => (model ? this.of(value, model) : this.#any(value));

  #filter(given: unknown, declared: Plan): unknown {
    const value = coercedFor(declared, given);
    if (typeof value !== 'object' || value === null || filtered.has(value)) return value;
    if (isPromise(value)) return later(value, (result) => this.#filter(result, declared));
    const plan = coreOf(declared);
    switch (plan.kind) {
      case 'model':
        return isList(value) ? this.#items(value, plan) : this.#model(value as Entries, plan);
      case 'list':
        return isList(value) ? this.#items(value, plan.item) : this.#filter(value, plan.item);
      case 'tuple':
        return plan.items.map((item, index) => this.#filter((value as unknown[])[index], item));
      case 'dictionary':
        return mapValues(value, (item) => this.#filter(item, plan.item));
      case 'tagged': {
        if (isList(value)) return this.#items(value, plan);
        // GraphQL writes no tag, so an instance needs none.
        const tagged = behaviourOf(plan)?.memberOf?.(value);
        return this.#member(value, tagged ?? variantsOf(plan).find((member) => isInstanceOf(value, member)));
      }
      case 'union': {
        const member = plan.members.find((member) => isInstanceOf(value, member));
        if (!member && !isPlain(value) && !isList(value)) return this.#any(value);
        return this.#member(value, member ?? plan.members.find((member) => mayHold(member, value)));
      }
      case 'mapper':
        return value instanceof Date ? value : this.#any(plan.mapper.serialize(value));
      case 'foreign': {
        const type = isPlain(value) && plan.class;
        const instance = type && (Object.setPrototypeOf({ ...value }, type.prototype as object) as object);
        return this.#any(instance && this.unmoved?.concernsInstance(instance, this.context) ? instance : value);
      }
      default:
        return this.#any(value);
    }
  }

  readonly #any = (root: unknown): unknown => {
    const matches = (value: object): boolean =>
      isModel(value) || isPromise(value) || isIterator(value) || isWrapper(value);
    return replaceNested(root, matches, (value) => {
      if (filtered.has(value) || views.has(value)) return value;
      if (isModel(value)) return this.of(value, classOf(value));
      if (isPromise(value)) return later(value, this.#any);
      if (isIterator(value)) return this.#any([...(value as unknown[])]);
      if (this.#standIns.has(value)) return this.#standIns.get(value);
      return this.unmoved?.concernsInstance(value, this.context) ? this.#unmoved(value) : this.#wrapper(value);
    });
  };

  #wrapper(original: object): object {
    const view = filteredView(original, this.#any);
    this.#standIns.set(original, view);
    views.add(view);
    return view;
  }

  #unmoved(source: object): object {
    const copy = blankOf(classOf(source), this.#any);
    this.#standIns.set(source, copy);
    views.add(copy);
    const shown = this.unmoved!.propertiesOfInstance(source, this.context, this.#pass);
    for (const [key, value] of Object.entries(shown)) define(copy, key, this.#any(value));
    return copy;
  }

  #items(items: Iterable<unknown>, plan: Plan): unknown[] {
    return Array.from(items, (item) => this.#filter(item, plan));
  }

  #member(value: object, member: Plan | undefined): unknown {
    if (member) return this.#filter(value, member);
    throw new SerializationError('A value is of none of the types of its union.');
  }

  #model(source: Entries, plan: ModelPlan): object {
    const copies = this.#copies.get(plan) ?? new Map<object, object>();
    if (copies.has(source)) return copies.get(source)!;
    const { class: type } = plan.declaration;
    const copy = blankOf(source instanceof type ? classOf(source) : type, this.#any);
    this.#copies.set(plan, copies.set(source, copy));
    filtered.add(copy);

    this.#fields.write(plan, source, copy);
    for (const key of Object.keys(source)) {
      if (exposes(plan, key, source) || key === '__typename') define(copy, key, this.#any(source[key]));
    }
    return copy;
  }
}

/**
 * An empty instance of a class, by which GraphQL tells the members of a union. Its getters give
 * nothing. Its methods see only the view, and the models that they give are filtered.
 */
function blankOf(type: Class, filter: (value: unknown) => unknown): Entries {
  const prototype = type.prototype as object;
  const blank = Object.create(prototype) as Entries;
  for (let owner = prototype; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (key === 'constructor' || Object.hasOwn(blank, key)) continue;
      const isMethod = typeof value === 'function' && key !== 'toJSON';
      define(blank, key, isMethod ? filteredMethod(value as () => unknown, blank, filter) : undefined, false);
    }
  }
  return blank;
}

/** A query builder starts when it is awaited, so a promise is followed only if the query asks for its field. */
function later(promise: PromiseLike<unknown>, filter: (result: unknown) => unknown): PromiseLike<unknown> {
  return { then: (resolve, reject) => Promise.resolve(promise).then(filter).then(resolve, reject) };
}

function mapValues(entries: object, filter: (item: unknown) => unknown): object {
  if (entries instanceof Map) return new Map([...entries].map(([key, item]) => [key, filter(item)]));
  return Object.fromEntries(Object.entries(entries).map(([key, item]) => [key, filter(item)]));
}

function isList(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value && !isModel(value);
}

function isIterator(value: object): boolean {
  return isObject(value) && Symbol.iterator in value && typeof value.next === 'function';
}

function isInstanceOf(value: object, member: Plan): boolean {
  const plan = coreOf(member);
  if (plan.kind === 'tagged') return variantsOf(plan).some((inner) => isInstanceOf(value, inner));
  return plan.kind === 'model' && value instanceof plan.declaration.class;
}

function mayHold(member: Plan, value: object): boolean {
  const plan = coreOf(member);
  if (plan.kind === 'dynamic' || plan.kind === 'union') return true;
  if (plan.kind === 'model') return plan.fields.every((field) => field.optional || field.property in value);
  return (isList(value) ? LISTS : OBJECTS).has(plan.kind);
}
