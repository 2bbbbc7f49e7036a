import type { Convert } from '../closures/run.js';
import type { Type } from '../types/type.js';
import type { View } from '../views/view.js';
import { COERCE, converterOf, WRITE, type Plan, type TypeArguments } from './plan.js';
import type { Planner } from './planner.js';
import type { Audience } from './vocabulary.js';

/** What calls in one format and view have looked up. It holds no context, so it may outlive a call. */
export interface Lookups {
  readonly audience: Audience;
  /** For each mode, by type. */
  readonly plans: WeakMap<object, Plan>[];
  /** Calls come in runs of one type, so the last answer is kept at hand. */
  type: unknown;
  mode: number;
  convert: Convert | undefined;
  /** Likewise the last model that was written without a declared type, and its class's prototype. */
  prototype: unknown;
  modelPlan: Plan | undefined;
  /** The same view, for a request. */
  request: Lookups | undefined;
}

export function lookupsFor(format: string | null, view: View): Lookups {
  return {
    audience: { format, view, holding: 0n, asked: 0 },
    plans: [],
    type: NaN,
    mode: 0,
    convert: undefined,
    prototype: NaN,
    modelPlan: undefined,
    request: undefined,
  };
}

/** A registry's plans as one format and context see them. */
export class Binding {
  readonly format: string | null;
  readonly maxDepth: number;

  constructor(
    readonly planner: Planner,
    readonly lookups: Lookups,
    readonly context: unknown,
  ) {
    this.format = lookups.audience.format;
    this.maxDepth = planner.settings.maxDepth;
  }

  get view(): View {
    return this.lookups.audience.view;
  }

  /** The same binding for a request, unless its context says whether it is one. */
  asRequest(): Binding {
    const { lookups, view } = this;
    if (view.request !== undefined && view.request !== null) return this;
    lookups.request ??= lookupsFor(this.format, { ...view, request: true });
    return new Binding(this.planner, lookups.request, this.context);
  }

  plan(type: Type, mode: number, typeArguments?: TypeArguments): Plan {
    const { audience, plans } = this.lookups;
    if (audience.view.coerce && !(mode & WRITE)) mode |= COERCE;
    if (typeArguments || Object(type) !== type) return this.planner.plan(type, mode, audience, typeArguments);

    const known = (plans[mode] ??= new WeakMap());
    // `[User]` is a new array at every call, so it goes by its item's plan.
    const key = Array.isArray(type) && type.length === 1 ? this.plan(type[0] as Type, mode) : (type as object);
    let plan = known.get(key);
    if (!plan) known.set(key, (plan = this.planner.plan(type, mode, audience)));
    return plan;
  }

  /** This binding's plan for the type that another binding's plan was made from. */
  replan({ origin, mode }: Plan): Plan {
    return this.plan(origin!.type, mode, origin!.typeArguments);
  }

  converter(type: Type, mode: number): Convert {
    const { lookups } = this;
    if (type !== lookups.type || mode !== lookups.mode) {
      lookups.convert = converterOf(this.plan(type, mode));
      lookups.type = type;
      lookups.mode = mode;
    }
    return lookups.convert!;
  }
}
