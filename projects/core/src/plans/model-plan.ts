import { fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../declarations/declaration.js';
import type { Type } from '../declarations/type.js';
import { isInView, isUncertain } from '../declarations/view.js';
import { isBefore } from '../values/versions.js';
import { planField } from './field-plan.js';
import type { ModelPlan, ModelStep, Plan, TypeArguments } from './plan.js';
import type { TypePlanner } from './type-planner.js';
import { checkWrittenKeys, overlap, pathOf, reservedKeys } from './wire-keys.js';

/** Plans a model once under `key`, which is its class unless it has type arguments. */
export function planModel(
  outer: TypePlanner,
  declaration: ModelDeclaration,
  type: Type,
  key: object,
  generic?: { plans: Plan[]; typeArguments: TypeArguments },
): Plan {
  return outer.once(key, (planner) => {
    const { vocabulary, batch, draft, view, mode } = planner.site;
    const model: ModelPlan = {
      kind: 'model',
      name: declaration.name,
      mode,
      declaration,
      arguments: generic?.plans ?? [],
      strict: view.strict,
      steps: modelStepsOf(planner, declaration),
      fields: [],
      reserved: undefined,
      recursive: false,
    };
    draft!.words |= vocabulary.wordsOfModel(declaration);

    const typeArguments = withOwnArguments(declaration, generic?.typeArguments);
    const inner = planner.with(generic ? { typeArguments } : { typeArguments, nesting: 0 });
    batch.postpone(() => {
      model.fields = fieldsInView(planner, declaration).map((field) => planField(inner, declaration, field));
      if (mode.writes) checkWrittenKeys(declaration, model.fields, (field) => isUncertain(field.declaration, view));
      if (declaration.expose) model.reserved = reservedKeys(planner, declaration);
    });
    return planner.offer(type, model);
  });
}

function modelStepsOf({ site: { mode, view } }: TypePlanner, { expose, create }: ModelDeclaration): ModelStep[] {
  if (mode.writes) return expose ? ['writeUndeclared'] : [];
  const steps: ModelStep[] = [];
  if (expose) steps.push('readUndeclared');
  if (view.strict) steps.push('refuseUnknown');
  if (create && !mode.isPartial) steps.push('create');
  return steps;
}

/** The types that a class binds itself, which may name its other parameters, and those that `generic` gave it. */
function withOwnArguments({ typeArguments: own }: ModelDeclaration, given?: TypeArguments): TypeArguments | undefined {
  if (!own) return given;
  const all: Record<string, TypeArguments[string]> = { ...given };
  for (const [name, type] of Object.entries(own)) all[name] ??= { type, outer: all };
  return all;
}

/** A model's fields in this format, in the view or not. */
export function declaredFields({ site }: TypePlanner, model: ModelDeclaration): readonly FieldDeclaration[] {
  const fields = fieldsIn(model, site.format);
  const { lens } = site.mode;
  return lens ? fields.map((field) => lens.adapt(field, site.view)) : fields;
}

function fieldsInView(planner: TypePlanner, model: ModelDeclaration): FieldDeclaration[] {
  const { view, mode } = planner.site;
  const canTakePart = ({ property }: FieldDeclaration): boolean =>
    mode.writes || !!model.create || !isReadOnly(model, property);
  const fields = declaredFields(planner, model).filter(
    (field) => isInView(field, view, mode.writes) && canTakePart(field),
  );
  // With no version asked for, a key that passed from one field to another belongs to the later one.
  const isSuperseded = (field: FieldDeclaration): boolean =>
    fields.some(
      (later) =>
        later.since &&
        !isBefore(later.since, field.until!) &&
        overlap(pathOf(planner, model, later), pathOf(planner, model, field)),
    );
  return fields.filter((field) => !field.until || !isSuperseded(field));
}

function isReadOnly(model: ModelDeclaration, property: string): boolean {
  for (let owner: unknown = model.class.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, property);
    if (descriptor) return !descriptor.set && !descriptor.writable;
  }
  return false;
}
