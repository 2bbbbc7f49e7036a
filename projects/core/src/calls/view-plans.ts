import type { Type } from '../declarations/type.js';
import type { View } from '../declarations/view.js';
import type { Mode } from '../plans/mode.js';
import type { Plan, TypeArguments } from '../plans/plan.js';
import type { Planner } from '../plans/planner.js';
import type { Audience } from '../plans/vocabulary.js';
import type { Engine } from './engine.js';
import type { Convert } from './run.js';

/** The plans that write each kind of JSON value where no type is declared. */
export interface JsonPlans extends Readonly<Record<'string' | 'number' | 'boolean' | 'array' | 'object', Plan>> {
  /** Whether no serializer and no format has a say in any of them. */
  readonly areBuiltIn: boolean;
}

/** What calls in one format and view have looked up. It holds no context, so it may outlive a call. */
export class ViewPlans {
  readonly audience: Audience;
  /** Whether the view says that it is a request, or that it is none. */
  readonly saysRequest: boolean;
  readonly #plans = new Map<Mode, WeakMap<object, Plan>>();
  /** Calls come in runs of one type, so the last answer is kept at hand. */
  #lastType: unknown = NaN;
  #lastMode: Mode | undefined;
  #lastConverter: Convert | undefined;
  /** The models that were written without a declared type, by class, and likewise the last of them. */
  readonly models = new WeakMap<object, Plan>();
  lastClass: unknown = NaN;
  lastModel: Plan | undefined;
  json: JsonPlans | undefined;
  #forRequest: ViewPlans | undefined;
  #forClient: ViewPlans | undefined;

  constructor(
    readonly planner: Planner,
    readonly engine: Engine,
    format: string | null,
    view: View,
  ) {
    this.audience = { format, view, holding: 0n, asked: 0 };
    this.saysRequest = view.request !== undefined && view.request !== null;
  }

  /** The same registry's plans for another format and view. */
  elsewhere(format: string | null, view: View): ViewPlans {
    return new ViewPlans(this.planner, this.engine, format, view);
  }

  /** The same view for a request, unless it says itself whether it is one. */
  forRequest(): ViewPlans {
    const { format, view } = this.audience;
    if (this.saysRequest) return this;
    return (this.#forRequest ??= this.elsewhere(format, { ...view, request: true }));
  }

  /** The same view for a client that writes a request. */
  forClient(): ViewPlans {
    const { format, view } = this.audience;
    return (this.#forClient ??= this.elsewhere(format, { ...view, isClient: true }));
  }

  plan(type: Type, mode: Mode, typeArguments?: TypeArguments): Plan {
    const { audience, planner } = this;
    if (audience.view.coerce) mode = mode.coercing;
    if (typeArguments || Object(type) !== type) return planner.plan(type, mode, audience, typeArguments);

    let plans = this.#plans.get(mode);
    if (!plans) this.#plans.set(mode, (plans = new WeakMap()));
    // `[User]` is a new array at every call, so it goes by its item's plan.
    const key = Array.isArray(type) && type.length === 1 ? this.plan(type[0] as Type, mode) : (type as object);
    let plan = plans.get(key);
    if (!plan) plans.set(key, (plan = planner.plan(type, mode, audience)));
    return plan;
  }

  /** This view's plan for the type that another view's plan was made from. */
  replan({ origin, mode }: Plan): Plan {
    return this.plan(origin!.type, mode, origin!.typeArguments);
  }

  converter(type: Type, mode: Mode): Convert {
    if (type !== this.#lastType || mode !== this.#lastMode) {
      this.#lastConverter = this.engine.converterOf(this.plan(type, mode));
      this.#lastType = type;
      this.#lastMode = mode;
    }
    return this.#lastConverter!;
  }
}
