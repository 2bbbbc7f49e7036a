import type { FieldPlan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';

/** What is selected of a model. All selections share one plan, whose fields ask this. `wireform/select` makes it. */
export interface Mask {
  /** Whether all is selected that is written without a selection. */
  readonly isWhole: boolean;
  /** What is selected of a field's value, or nothing if the field is not selected. */
  below(field: FieldPlan): Mask | undefined;
  /** Calls a hook with what has been written so far. It gives nothing if the hook looks for what is not selected. */
  showing(plain: Entries, hook: (plain: Entries) => unknown): unknown;
}

/** A run that a serializer has started has no mask, and converts what it would without a selection. */
export function isPicked(field: FieldPlan, mask: Mask | undefined): boolean {
  return mask ? !!mask.below(field) : !field.declaration.onRequest;
}
