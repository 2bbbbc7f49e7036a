// The guards under which a source can be handed to a user's callback as it is. Any other goes through `rows/`.
import { planForHeir } from '../converters/heirs.js';
import { holdsRows } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { traitsOf } from '../rows/traits.js';
import { quote, type Source } from './source.js';

/** True only for a source in `value` that has all that an instance has, and no nested model that might not. */
function guardOfWhole(source: Source, model: ModelPlan, { home }: FieldPlan): string {
  const traits = traitsOf(home);
  const tests = traits.columns.flatMap(({ property, isRequired, isAccessor }) => {
    if (isAccessor) return isRequired ? 'false' : [];
    const held = `value[${quote(property)}]`;
    const planned = model.fields.find((field) => field.property === property)?.plan;
    const isFlat = planned && !holdsRows(planned) ? [] : `(typeof ${held} !== 'object' || ${held} === null)`;
    return [isRequired ? `${held} !== undefined` : [], isFlat].flat();
  });
  const kinds = [`value.constructor === ${source.refer('Home', traits.class)}`];
  if (traits.isLikeRow)
    kinds.push(`(value.constructor === Object && ${source.refer('traits', traits)}.hasInitialKeys(value))`);
  const guard = [`(${kinds.join(' || ')})`, ...tests].join(' && ');
  // A property that cannot be read is not there.
  const isWhole = source.define('isWhole', home, ['try {', `return ${guard};`, '} catch {', 'return false;', '}']);
  return home === model.home ? `(whole ??= ${isWhole}(value))` : `${isWhole}(value)`;
}

/** True only for a source in `value` that a field's `when` can be given. */
export function guardForWhen(source: Source, model: ModelPlan, field: FieldPlan): string {
  const isWhole = guardOfWhole(source, model, field);
  return field.declaration.isByGrant ? isWhole : `!run.setup.isStrict && ${isWhole}`;
}

/** True only for a source in `value` that a field's writing hook can be given. */
export function guardForHook(source: Source, model: ModelPlan, field: FieldPlan): string {
  const traits = traitsOf(field.home);
  const isAsGood = traits.members.size ? `value instanceof ${source.refer('Home', traits.class)}` : 'true';
  const isWhole = guardOfWhole(source, model, field);
  return `(!run.asking && (${traits.hasLoads} || run.setup.isStrict ? ${isWhole} : ${isAsGood}))`;
}

/** True if the source in `value` is of a subclass that guards some of this model's fields. */
export function testOfHeir(source: Source, model: ModelPlan): string {
  const isOther = `value.constructor !== ${source.refer('Model', model.declaration.class)} && value.constructor !== Object`;
  return `(${isOther} && ${source.refer('planForHeir', planForHeir)}(${source.refer('modelPlan', model)}, value, run))`;
}
