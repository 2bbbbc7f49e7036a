import { buildMapper } from '../closures/data-mapper.js';
import { writeAny } from '../closures/dynamic.js';
import { buildForeign } from '../closures/foreign.js';
import { buildCustom } from '../closures/hand-written.js';
import { readAny } from '../closures/json-value.js';
import { buildNullable } from '../closures/nullable.js';
import { buildScalar, SCALARS } from '../closures/scalars.js';
import { refuse } from '../errors/refuse.js';
import { buildArray } from '../generated/engine.js';
import { declarationOf } from '../models/declaration.js';
import { isAskedAbout } from '../registry/entries.js';
import { isDataMapper, isDescriptor, isThunk, type Class, type Type } from '../types/type.js';
import { describe } from '../values/inspect.js';
import type { View } from '../views/view.js';
import { planModel } from './model.js';
import { BUILT_IN, PARTIAL, WRITE, type Plan, type TypeArguments } from './plan.js';
import type { Batch, Draft } from './batch.js';
import type { Planner } from './planner.js';

interface Place {
  readonly planner: Planner;
  readonly batch: Batch;
  /** The nearest enclosing plan that will be cached, which depends on whatever is planned here. */
  readonly draft?: Draft;
  readonly format: string | null;
  readonly view: View;
  readonly mode: number;
  readonly typeArguments?: TypeArguments;
  /** The class and property being planned, for messages. */
  readonly where: string;
  /** How many types enclose this one, up to the nearest model that is not generic. */
  readonly nesting: number;
}

const MAX_NESTING = 200;

/** A place in a type, from which the types below it are planned. */
export class Scope {
  constructor(readonly place: Place) {}

  get mode(): number {
    return this.place.mode;
  }

  with(changes: Partial<Place>): Scope {
    return new Scope({ ...this.place, ...changes });
  }

  /** Throws an `InvalidArgumentError` that names this place, if there is a problem. */
  refuse(problem: string | false | undefined): void {
    refuse(this.place.where, problem);
  }

  /** Plans something once under `key`, for every view that agrees on the words that it depends on. */
  once(key: object, make: (scope: Scope) => Plan): Plan {
    const { batch, draft } = this.place;
    return batch.once(key, this.mode, draft, (draft) => make(this.with({ draft })));
  }

  plan(type: Type | undefined): Plan {
    const plan = this.#planType(type);
    plan.origin ??= { type: type!, typeArguments: this.place.typeArguments };
    return plan;
  }

  #planType(type: Type | undefined): Plan {
    const { nesting, typeArguments } = this.place;
    this.refuse(nesting > MAX_NESTING && 'has a type that contains itself without end. Recurse through a model class.');
    const inner = this.with({ nesting: nesting + 1 });

    if (isThunk(type)) return inner.plan(type());
    if (typeof type === 'string') return inner.#planName(type);
    if (Array.isArray(type)) return inner.#planArray(type as unknown as readonly [Type]);
    if (typeof type === 'function') return inner.#planClass(type as Class);
    if (isDescriptor(type)) {
      // Inside a generic model, one descriptor stands for a different type under each set of arguments.
      const plan = (scope: Scope): Plan => type['~wireform'].plan(scope, type);
      return typeArguments ? plan(inner) : inner.once(type, plan);
    }
    this.refuse(
      type === undefined
        ? 'has no type: its class was not loaded yet, probably through a circular import. Write () => TheClass.'
        : !isDataMapper(type) && `has ${describe(type)} for its type. Give a class, [Class] or a DataMapper.`,
    );
    const mapper = type as Extract<Type, { serialize: unknown }>;
    return this.once(mapper, () => ({ kind: 'mapper', name: 'Object', mode: this.mode, mapper, build: buildMapper }));
  }

  /** Plans the item of a collection, which a partial body replaces whole. */
  planItem(type: Type): Plan {
    return this.with({ mode: this.mode & ~PARTIAL }).plan(type);
  }

  /** Lets `null` pass. Hand-written serializers are not asked about it, so none can turn it into 0 or 1970. */
  nullable(item: Plan): Plan {
    return { kind: 'nullable', name: item.name, mode: this.mode, item, build: buildNullable };
  }

  /** Puts the hand-written serializers that may want this type in front of its built-in plan. */
  offer(type: Type, builtIn: Plan): Plan {
    const { planner, format, mode } = this.place;
    const { entries, builtIns } = planner.settings;
    const { name } = builtIn;
    const fallback: Plan = builtIns || mode & BUILT_IN ? builtIn : { kind: 'foreign', name, mode, build: buildForeign };
    const subject = builtIn.kind === 'model' ? builtIn.declaration.class : type;
    const candidates = entries.filter((entry) => isAskedAbout(entry, subject, name, format, !!(mode & WRITE)));
    if (!candidates.length) return fallback;
    return { kind: 'custom', name, mode, candidates, fallback, build: buildCustom };
  }

  #planName(name: string): Plan {
    if (name.endsWith('[]')) return this.plan([name.slice(0, -2)]);
    const known = SCALARS.find((scalar) => scalar.name === name)?.type ?? this.place.planner.settings.models.get(name);
    if (known || name === 'Object') return this.plan(known ?? Object);
    // Callers choose these names, so their plans are not kept.
    return this.offer(name, { kind: 'foreign', name, mode: this.mode, build: buildForeign });
  }

  #planArray(type: readonly [Type]): Plan {
    this.refuse(type.length !== 1 && 'needs one item type in its array, as in [String]. For a tuple, use tupleOf.');
    const item = this.planItem(type[0]);
    const { jit } = this.place.planner.settings;
    // `[User]` is a new array at every call, so its plan is filed under its item's.
    return this.once(item, () =>
      this.offer([item.origin!.type], {
        kind: 'array',
        name: `${item.name}[]`,
        mode: this.mode,
        item,
        jit,
        build: buildArray,
      }),
    );
  }

  #planClass(type: Class): Plan {
    const { mode } = this;
    const declaration = declarationOf(type);
    if (declaration) return planModel(this, declaration, type, type);
    return this.once(type, () => {
      const scalar = SCALARS.find((scalar) => scalar.type === type);
      if (scalar) return this.offer(type, { kind: scalar.kind, name: scalar.name, mode, build: buildScalar });
      if (type !== Object)
        return this.offer(type, { kind: 'foreign', name: type.name, mode, class: type, build: buildForeign });
      const plan: Plan = { kind: 'dynamic', name: 'Object', mode, build: () => (mode & WRITE ? writeAny : readAny) };
      // When writing, serializers are asked by what the value turns out to be.
      return mode & WRITE ? plan : this.offer(type, plan);
    });
  }
}
