import type { FieldDeclaration, ModelDeclaration } from '../declarations/declaration.js';
import type { Type } from '../declarations/type.js';
import { isInView, isUncertain } from '../declarations/view.js';
import { isBefore } from '../values/versions.js';
import { declaredPathsOf, refuseSharedKeys } from './declared-keys.js';
import { isUnrequested, planField } from './field-plan.js';
import { homeOf, homeOfPart, memberOf } from './home.js';
import { holdsRows } from './inspect.js';
import type { Home, ModelPlan, ModelStep, Plan, TypeArguments } from './plan.js';
import type { TypePlanner } from './type-planner.js';
import { checkWrittenKeys, declaredFields, overlap, pathOf, reservedKeys } from './wire-keys.js';

/** The plans of a generic model's type arguments, and what its `typeParam`s stand for. */
interface Generic {
  readonly plans: readonly Plan[];
  readonly typeArguments: TypeArguments;
}

/** Plans a model once under `key`, which is its class unless it has type arguments. */
export function planModel(
  outer: TypePlanner,
  declaration: ModelDeclaration,
  type: Type,
  key: object,
  generic?: Generic,
): Plan {
  return outer.once(key, (planner) => planner.offer(type, planBareModel(planner, declaration, generic)));
}

/** A model's own plan, which no serializer and no format stands in front of. */
export function planBareModel(planner: TypePlanner, declaration: ModelDeclaration, generic?: Generic): ModelPlan {
  const { vocabulary, batch, draft, view, mode } = planner.site;
  const typeArguments = withOwnArguments(declaration, generic?.typeArguments);
  const home = homeOf([declaration], { typeArguments, coerces: mode.coerces });
  const model: ModelPlan = {
    kind: 'model',
    name: declaration.name,
    mode,
    declaration,
    home,
    arguments: generic?.plans ?? [],
    refusesUnknown: view.refusesUnknown,
    steps: modelStepsOf(planner, declaration),
    rules: (declaration.validate ?? []).map((rule) => ({ rule, home: homeOfPart(home, rule) })),
    fields: [],
    reserved: undefined,
    declaredPaths: [],
    keeping: undefined,
    nestsRows: false,
    recursive: false,
  };
  draft!.words |= vocabulary.wordsOfModel(declaration);
  for (const heir of declaration.heirs ?? []) draft!.words |= vocabulary.wordsOfModel(heir);

  const inner = planner.with({ typeArguments, narrower: undefined, ...(!generic && { nesting: 0 }) });
  batch.postpone(() => {
    for (const { serializer } of inner.site.settings.entries)
      serializer.examineModel?.(declaration, mode.writes && !inner.asks('request'));
    refuseSharedKeys(inner, declaration);
    model.fields = fieldsInView(inner, model).map((field) => planField(inner, model, field));
    model.nestsRows = model.fields.some((field) => holdsRows(field.plan));
    if (mode.writes) checkWrittenKeys(declaration, model.fields, (field) => isUncertain(field.declaration, view));
    else model.declaredPaths = declaredPathsOf(inner, declaration);
    if (declaration.expose) model.reserved = reservedKeys(planner, declaration);
    if (keepsUnknown(planner, declaration)) model.keeping = planner.site.features.keeping!(inner, declaration);
  });
  return model;
}

function modelStepsOf(planner: TypePlanner, declaration: ModelDeclaration): ModelStep[] {
  const { mode, view } = planner.site;
  const { expose, validate } = declaration;
  const steps: ModelStep[] = [];
  if (expose) steps.push(mode.writes ? 'writeUndeclared' : 'readUndeclared');
  if (!mode.writes) {
    if (view.refusesUnknown && !mode.isFlat) steps.push('refuseUnknown');
    if (declaration.create && !mode.isPartial) steps.push('create');
    if (validate?.length && !mode.isPartial && planner.asks('validate')) steps.push('validate');
  }
  if (keepsUnknown(planner, declaration)) steps.push(mode.writes ? 'restoreUnknown' : 'keepUnknown');
  return steps;
}

/** A client can choose a format, so nothing is kept from a request. */
function keepsUnknown(planner: TypePlanner, { expose }: ModelDeclaration): boolean {
  const { writes, isPartial, isFlat, lens } = planner.mode;
  if (!planner.dialect.keepUnknown || expose || isPartial || isFlat || lens) return false;
  return writes || !planner.asks('request');
}

/** The types that a class binds itself, which may name its other parameters, and those that `generic` gave it. */
function withOwnArguments({ typeArguments: own }: ModelDeclaration, given?: TypeArguments): TypeArguments | undefined {
  if (!own) return given;
  const all: Record<string, TypeArguments[string]> = { ...given };
  for (const [name, type] of Object.entries(own)) all[name] ??= { type, outer: all };
  return all;
}

function fieldsInView(planner: TypePlanner, { declaration: model, home }: ModelPlan): FieldDeclaration[] {
  const { view, mode } = planner.site;
  const canTakePart = (field: FieldDeclaration): boolean =>
    mode.writes ? !isUnrequested(planner, field) : !!model.create || !isReadOnly(home, field.property);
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

function isReadOnly(home: Home, property: string): boolean {
  const member = memberOf(home, property);
  return !!member && !member.set && !member.writable;
}
