// A form may hold only some fields of an instance. These two walks lay its value over the instance, and apply the result.
import { coreOf, type ModelPlan, type Plan } from '../../../core/src/internal.js';
import { isObject, isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { modelOf } from './entered.js';

/** A form's value, filled up with the fields of `current` that it lacks, also in nested models. */
export function overlaid(plan: Plan, current: unknown, value: unknown): unknown {
  if (!isObject(current) || !isPlain(value)) return value;
  const model = modelOf(coreOf(plan), { ...current, ...value });
  if (!model || isOtherMember(plan, model, current)) return value;
  const whole = { ...current, ...value };
  for (const { property, plan: inner } of model.fields) {
    const isEdited = Object.hasOwn(value, property);
    whole[property] = isEdited ? overlaid(inner, current[property], value[property]) : current[property];
  }
  return whole;
}

/** Gives `target` what `checked` has for each field of the form's `value`. Nested instances are changed, not replaced. */
export function applyEdits(plan: Plan, target: Entries, checked: Entries, value: Entries): void {
  for (const { property, plan: inner } of modelOf(coreOf(plan), { ...target, ...value })?.fields ?? []) {
    const [current, edited, entry] = [target[property], checked[property], value[property]];
    // A round trip may have rounded what the user has not touched.
    if (!(property in value) || entry === current) continue;
    const isNested = coreOf(inner).kind === 'model' && isObject(current) && isObject(edited) && isPlain(entry);
    if (isNested) applyEdits(inner, current, edited, entry);
    else target[property] = edited;
  }
}

/** Whether the form has chosen another member of a union than the one that `current` is an instance of. */
export function isOtherMember(plan: Plan, chosen: ModelPlan, current: Entries): boolean {
  return coreOf(plan).kind === 'tagged' && !isPlain(current) && !(current instanceof chosen.declaration.class);
}
