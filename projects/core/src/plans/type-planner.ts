import { IS_BRIEF } from '#messages';
import { declarationOf, type ModelDeclaration } from '../declarations/declaration.js';
import { SCALARS } from '../declarations/scalar-types.js';
import type { FormatOptions, Settings } from '../declarations/settings.js';
import { isDataMapper, isDescriptor, isThunk, type Class, type Type } from '../declarations/type.js';
import type { View } from '../declarations/view.js';
import { InvalidArgumentError } from '../errors/errors.js';
import { describe } from '../values/inspect.js';
import { own } from '../values/keys.js';
import type { Batch, Draft } from './batch.js';
import type { Descriptor } from './descriptor.js';
import type { Features } from './features.js';
import type { Mode } from './mode.js';
import { planModel } from './model-plan.js';
import { layersOf } from './inspect.js';
import type { Plan, TypeArguments } from './plan.js';
import type { Vocabulary } from './vocabulary.js';

/** Where in a type the planning has got to, and for whom. */
interface Site {
  readonly settings: Settings;
  readonly features: Features;
  readonly vocabulary: Vocabulary;
  readonly batch: Batch;
  /** The nearest enclosing plan that will be cached, which depends on whatever is planned here. */
  readonly draft?: Draft;
  readonly format: string | null;
  readonly view: View;
  readonly mode: Mode;
  readonly typeArguments?: TypeArguments;
  /** In a field that a subclass has given another type: the declarations that stand for these classes' own. */
  readonly narrower?: ReadonlyMap<Class, ModelDeclaration>;
  /** The class and property being planned, for messages. */
  readonly where: string;
  /** How many types enclose this one, up to the nearest model that is not generic. */
  readonly nesting: number;
}

const MAX_NESTING = 200;

/** Plans the types at one site. A descriptor is given one, to plan the types that it holds. */
export class TypePlanner {
  constructor(readonly site: Site) {}

  get mode(): Mode {
    return this.site.mode;
  }

  /** What the registry says of this format. */
  get dialect(): FormatOptions {
    return own(this.site.settings.formats, this.site.format) ?? {};
  }

  /** Whether the view has one of these flags. The plan in the making comes to depend on the answer. */
  asks(word: 'request' | 'validate' | 'incomplete'): boolean {
    const { draft, vocabulary, view } = this.site;
    if (draft) draft.words |= vocabulary[word];
    return !!view[word];
  }

  /** This planner in another mode. */
  as(changes: Parameters<Mode['with']>[0]): TypePlanner {
    return this.with({ mode: this.mode.with(changes) });
  }

  with(changes: Partial<Site>): TypePlanner {
    return new TypePlanner({ ...this.site, ...changes });
  }

  /** Throws an `InvalidArgumentError` that names this site. */
  refuse(problem: string): never {
    throw new InvalidArgumentError(`${this.site.where} ${problem}`);
  }

  /** Plans something once under `key`, for every view that agrees on the words that it depends on. */
  once(key: object, make: (planner: TypePlanner) => Plan): Plan {
    const { batch, draft } = this.site;
    return batch.once(key, this.mode, draft, (draft) => make(this.with({ draft })));
  }

  plan(type: Type | undefined): Plan {
    const { nesting, typeArguments } = this.site;
    if (nesting > MAX_NESTING)
      this.refuse(IS_BRIEF ? '[type]' : 'has a type that contains itself without end. Recurse through a model class.');
    if (type === undefined) {
      this.refuse(
        IS_BRIEF
          ? '[not-loaded]'
          : 'has no type: its class was not loaded yet, probably through a circular import. Write () => TheClass.',
      );
    }
    const plan = this.with({ nesting: nesting + 1 }).#planType(type);
    plan.origin ??= { type, typeArguments };
    return plan;
  }

  /** Plans the item of a collection, which a partial body replaces whole. */
  planItem(type: Type): Plan {
    return this.as({ isPartial: false }).plan(type);
  }

  /** Lets `null` pass. Hand-written serializers are not asked about it, so none can turn it into 0 or 1970. */
  nullable(item: Plan): Plan {
    if (item.kind === 'nullable') return item;
    const { markers, behaviour } = layersOf(item).find((layer) => layer.nullSpelling)?.nullSpelling ?? {};
    return { kind: 'nullable', name: item.name, mode: this.mode, item, markers, behaviour };
  }

  /** Puts the hand-written serializers that may want this type in front of its plan, as the format spells it. */
  offer(type: Type, builtIn: Plan): Plan {
    const { settings, features, mode } = this.site;
    const fallback: Plan =
      settings.builtIns || mode.forcesBuiltIns
        ? (features.standIn?.(this, builtIn) ?? builtIn)
        : { kind: 'foreign', name: builtIn.name, mode };
    return features.offer?.(this, type, builtIn, fallback) ?? fallback;
  }

  #planType(type: Type): Plan {
    if (isThunk(type)) return this.plan(type());
    if (typeof type === 'string') return this.#planName(type);
    if (Array.isArray(type)) return this.#planArray(type as unknown as readonly [Type]);
    if (typeof type === 'function') return this.#planClass(type as Class);
    if (isDescriptor(type)) {
      const plan = (planner: TypePlanner): Plan => (type as Descriptor)['~wireform'].plan(planner, type);
      // Inside a generic model, one descriptor stands for a different type under each set of arguments.
      return this.site.typeArguments ? plan(this) : this.once(type, plan);
    }
    if (!isDataMapper(type))
      this.refuse(IS_BRIEF ? '[type]' : `has ${describe(type)} for its type. Give a class, [Class] or a DataMapper.`);
    return this.once(type, () => ({ kind: 'mapper', name: 'Object', mode: this.mode, mapper: type }));
  }

  #planName(name: string): Plan {
    if (name.endsWith('[]')) return this.plan([name.slice(0, -2)]);
    const known = SCALARS.find((scalar) => scalar.name === name)?.type ?? this.site.settings.models.get(name);
    if (known || name === 'Object') return this.plan(known ?? Object);
    // Callers choose these names, so their plans are not kept.
    return this.offer(name, { kind: 'foreign', name, mode: this.mode });
  }

  #planArray(type: readonly [Type]): Plan {
    if (type.length !== 1)
      this.refuse(IS_BRIEF ? '[type]' : 'needs one item type in its array, as in [String]. For a tuple, use tupleOf.');
    const item = this.planItem(type[0]);
    // `[User]` is a new array at every call, so its plan is filed under its item's.
    return this.once(item, () =>
      this.offer([item.origin!.type], { kind: 'list', name: `${item.name}[]`, mode: this.mode, item }),
    );
  }

  #planClass(type: Class): Plan {
    const { mode } = this;
    const narrower = this.site.narrower?.get(type);
    if (narrower) return planModel(this, narrower, type, narrower);
    const declaration = declarationOf(type);
    if (declaration) return planModel(this, declaration, type, type);
    return this.once(type, () => {
      const scalar = SCALARS.find((scalar) => scalar.type === type);
      if (scalar) return this.offer(type, { kind: scalar.kind, name: scalar.name, mode });
      if (type !== Object) return this.offer(type, { kind: 'foreign', name: type.name, mode, class: type });
      const plan: Plan = { kind: 'dynamic', name: 'Object', mode };
      // When writing, serializers are asked by what the value turns out to be.
      return mode.writes ? plan : this.offer(type, plan);
    });
  }
}
