import type { Convert } from '../closures/run.js';
import type { Type } from '../types/type.js';
import type { View } from '../views/view.js';
import { COERCE, converterOf, WRITE, type Plan, type TypeArguments } from './plan.js';
import type { Planner, PlanSet } from './planner.js';

/** What calls in one format and view have looked up. It holds no context, so it may outlive a call. */
export interface Lookups {
  readonly format: string | null;
  readonly view: View;
  set: PlanSet;
  epoch: number;
  /** Calls come in runs of one type, so the last answer is kept at hand. */
  type: unknown;
  mode: number;
  convert: Convert | undefined;
  /** Likewise the last model that was written without a declared type, and its class's prototype. */
  prototype: unknown;
  modelPlan: Plan | undefined;
}

export function lookupsFor(format: string | null, view: View): Lookups {
  return {
    format,
    view,
    set: [],
    epoch: -1,
    type: NaN,
    mode: 0,
    convert: undefined,
    prototype: NaN,
    modelPlan: undefined,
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
    this.format = lookups.format;
    this.maxDepth = planner.settings.maxDepth;
  }

  /** The same binding for a PATCH body, which is a request unless the context says otherwise. */
  asRequest(): Binding {
    const { format, view } = this.lookups;
    return new Binding(this.planner, lookupsFor(format, { ...view, request: view.request ?? true }), this.context);
  }

  plan(type: Type, mode: number, typeArguments?: TypeArguments): Plan {
    const { planner, lookups } = this;
    const { format, view } = lookups;
    if (view.coerce && !(mode & WRITE)) mode |= COERCE;
    if (lookups.epoch !== planner.epoch) {
      lookups.set = planner.setFor(format, view);
      lookups.epoch = planner.epoch;
    }
    const plans = lookups.set[mode];
    const item = Array.isArray(type) && type.length === 1 ? plans?.get(type[0] as object) : undefined;
    return plans?.get(item ?? (type as object)) ?? planner.plan(lookups.set, type, mode, format, view, typeArguments);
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
