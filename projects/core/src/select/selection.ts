import type { Mask } from '../calls/mask.js';
import { ALL_KEYS, unlessPeeking } from '../calls/peeking.js';
import { coreOf, wireFieldsOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';

/** The wire keys that are selected at one level. */
export class Selection implements Mask {
  /** Whether it takes the keys that it does not name: it has `*`, or was named without any names below it. */
  hasRest = false;
  readonly named = new Map<string, Selection>();
  readonly #byField = new Map<FieldPlan, Selection | undefined>();

  /** The selection below a key, which is added if it is new. */
  add(key: string): Selection {
    if (!this.named.has(key)) this.named.set(key, new Selection());
    return this.named.get(key)!;
  }

  get isWhole(): boolean {
    return this.hasRest && (!this.named.size || [...this.named.values()].every((inner) => inner.isWhole));
  }

  below(field: FieldPlan): Selection | undefined {
    if (!this.named.size) return field.declaration.onRequest ? undefined : this;
    let found = this.#byField.get(field);
    if (!found && !this.#byField.has(field)) this.#byField.set(field, (found = this.#find(field)));
    return found;
  }

  #find(field: FieldPlan): Selection | undefined {
    if (field.path.length) return this.#at(field.path, !field.declaration.onRequest);
    // A flattened model's keys are on this level.
    return wireFieldsOf(coreOf(field.plan) as ModelPlan).some((inner) => this.below(inner)) ? this : undefined;
  }

  #at([key, ...rest]: readonly string[], isUsual: boolean): Selection | undefined {
    const inner = this.named.get(key);
    if (!inner) return this.hasRest && isUsual ? WHOLE : undefined;
    return rest.length ? inner.#at(rest, isUsual) : inner;
  }

  showing(plain: Entries, hook: (plain: Entries) => unknown): unknown {
    if (this.isWhole) return hook(plain);
    return unlessPeeking(plain, (key) => key !== ALL_KEYS && (this.named.get(key)?.isWhole ?? this.hasRest), hook);
  }
}

const WHOLE: Selection = /* @__PURE__ */ Object.assign(new Selection(), { hasRest: true });
