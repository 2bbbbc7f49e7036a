import type { ModelDeclaration } from '../declarations/declaration.js';
import type { FieldMetadata } from '../declarations/metadata.js';
import type { Settings } from '../declarations/settings.js';
import type { TypeDescriptor } from '../declarations/type.js';
import type { View } from '../declarations/view.js';
import { descriptor } from '../plans/descriptor.js';
import type { Mode } from '../plans/mode.js';
import { planModel } from '../plans/model-plan.js';
import { builtInOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';

export interface DetachedField extends FieldMetadata {
  /** Whether `afterDeserialize` or `beforeSerialize` is called for a missing value too, which it may then supply. */
  hooksMissing?: boolean;
  /** Whether a form gives it the text that was sent, and never takes that for JSON or for `null`. */
  takesText?: boolean;
  /** Whether the own class of a patch's target keeps the field from being set. */
  isLockedIn?(target: object): boolean;
}

export interface DetachedDeclaration extends ModelDeclaration {
  readonly fields: ReadonlyMap<string, DetachedField>;
  /** In one that reads: the properties that are written, and that no data can set. */
  readonly unread?: readonly string[];
  /** In one that writes: whether the class's own library would hide a property under these options of its own. */
  readonly hides?: (property: string, options: object) => boolean;
}

/**
 * A model whose declaration is not kept on its class, which stays as undeclared as it was. `declare` gives the same
 * object whenever it is asked about the same mode and registry. So a partial mode can have rules of its own, and those
 * do run.
 */
export function detachedModel<T>(declare: (mode: Mode, settings: Settings) => DetachedDeclaration): TypeDescriptor<T> {
  return descriptor((planner, self) => {
    const declaration = declare(planner.mode, planner.site.settings);
    // The latest task runs first, so this one finds the fields planned.
    planner.site.batch.postpone(() => {
      const model = builtInOf(plan);
      if (model.kind === 'model') amend(model, planner.site.view);
    });
    const plan = planModel(planner, declaration, self, declaration);
    return plan;
  });
}

function amend(model: ModelPlan, view: View): void {
  const { mode, declaration, steps } = model;
  if (!mode.isPartial) model.fields = model.fields.map(hookingMissing);
  else if (view.validate && declaration.validate && !steps.includes('validate')) {
    Object.assign(model, { steps: [...steps, 'validate'] });
  }
}

function hookingMissing(field: FieldPlan): FieldPlan {
  if (!(field.declaration as DetachedField).hooksMissing) return field;
  const hook = field.steps.indexOf(field.plan.mode.writes ? 'beforeSerialize' : 'afterDeserialize');
  // A required field stays one, for its schema. Its hook must then report the missing value.
  return { ...field, whenMissing: [...field.steps.slice(hook), ...field.whenMissing] };
}
