import type { Convert } from '../closures/run.js';
import type { Type } from '../types/type.js';
import { viewOf, type View } from '../views/view.js';
import { COERCE, converterOf, WRITE, type Plan, type TypeArguments } from './plan.js';
import type { Planner, PlanSet } from './planner.js';

/** A registry's plans as one format and context see them. */
export class Binding {
  readonly maxDepth: number;
  #set: PlanSet = [];
  #epoch = -1;
  #lastType: unknown = this;
  #lastMode = 0;
  #lastConvert?: Convert;

  constructor(
    readonly planner: Planner,
    readonly format: string | null,
    readonly context: unknown,
    readonly view: View = viewOf(context),
  ) {
    this.maxDepth = planner.settings.maxDepth;
  }

  /** The same binding for a PATCH body, which is a request unless the context says otherwise. */
  asRequest(): Binding {
    return new Binding(this.planner, this.format, this.context, { ...this.view, request: this.view.request ?? true });
  }

  plan(type: Type, mode: number, typeArguments?: TypeArguments): Plan {
    const { planner, format, view } = this;
    if (view.coerce && !(mode & WRITE)) mode |= COERCE;
    if (this.#epoch !== planner.epoch) {
      this.#set = planner.setFor(format, view);
      this.#epoch = planner.epoch;
    }
    return this.#set[mode]?.get(type as object) ?? planner.plan(this.#set, type, mode, format, view, typeArguments);
  }

  /** The plan's closure. Calls come in runs of one type, so the last answer is kept at hand. */
  converter(type: Type, mode: number): Convert {
    if (type !== this.#lastType || mode !== this.#lastMode) {
      this.#lastConvert = converterOf(this.plan(type, mode));
      this.#lastType = type;
      this.#lastMode = mode;
    }
    return this.#lastConvert!;
  }
}
