// An instance of a subclass may be written or patched as its parent. What the subclass hides stays hidden there.
import type { HookName } from '../declarations/context.js';
import { declarationOf, fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../declarations/declaration.js';
import { GUARDS, type FieldMetadata } from '../declarations/metadata.js';
import type { Class } from '../declarations/type.js';
import { isInView } from '../declarations/view.js';
import { both, withGrants } from './grants.js';
import { narrowed } from './narrowing.js';
import type { TypePlanner } from './type-planner.js';

/** The declaration of a class that has guards, a type or a hook of its own on any of this model's fields. */
export function guardingHeirOf(model: ModelDeclaration, type: Class): ModelDeclaration | undefined {
  const heir = declarationOf(type);
  if (!heir || model.heirs?.includes(heir)) return undefined;
  const addsGuard = ([property, field]: [string, FieldMetadata]): boolean => {
    const own = redeclarationOf(model, heir, property);
    return !!own && (hasGuard(own) || own.type !== field.type || hasOwnHook(own, field));
  };
  return [...model.fields].some(addsGuard) ? heir : undefined;
}

/** Whether an heir's field has a writing hook that its parent's lacks. It may be there to mask the value. */
function hasOwnHook(own: Pick<FieldMetadata, HookName>, inherited: Pick<FieldMetadata, HookName>): boolean {
  return (['beforeSerialize', 'afterSerialize'] as const).some((name) => own[name] && own[name] !== inherited[name]);
}

function hasGuard(field: FieldMetadata): boolean {
  return !!field.exclude || GUARDS.some((guard) => guard in field) || Object.values(field.formats ?? {}).some(hasGuard);
}

/** What a class says of a field that it has inherited from the model, or from where the model has taken it. */
function redeclarationOf(model: ModelDeclaration, heir: ModelDeclaration, property: string): FieldMetadata | undefined {
  const ancestors = [model, ...(model.origins?.get(property) ?? [])];
  const parent = ancestors.find((ancestor) => heir.class.prototype instanceof ancestor.class);
  const field = heir.fields.get(property);
  return parent && field !== parent.fields.get(property) ? field : undefined;
}

/** Whether a class is no subclass of the model or of its origins, and only stands where a subclass has declared it. */
function isStranger({ class: type, origins }: ModelDeclaration, heir: ModelDeclaration): boolean {
  const ancestors = [type, ...[...(origins?.values() ?? [])].flat().map((origin) => origin.class)];
  return !ancestors.some((ancestor) => heir.class.prototype instanceof ancestor);
}

/** A model's field, with the guards of an heir too. An heir can hide more, and never show more. */
export function guardedByHeir(
  planner: TypePlanner,
  model: ModelDeclaration,
  heir: ModelDeclaration,
  inherited: FieldDeclaration,
): FieldDeclaration {
  const { site } = planner;
  const { property } = inherited;
  if (inherited.exclude || !(isStranger(model, heir) || redeclarationOf(model, heir, property))) return inherited;

  const declared = fieldsIn(heir, site.format).find((field) => field.property === property);
  const own = declared && withGrants(planner, heir, declared, model.holding);
  const mayMask = own && site.settings.strict && site.mode.writes && hasOwnHook(own, inherited);
  const isShown = own && !mayMask && isInView(own, site.view, site.mode.writes);
  const type = isShown && narrowed(planner, inherited.type!, own.type!);
  if (!type) return { ...inherited, exclude: true };
  const isByGrant = [inherited, own].every((field) => !field.when || field.isByGrant);
  return {
    ...inherited,
    type,
    when: both(inherited.when, own.when),
    isByGrant,
    grants: own.when ? undefined : inherited.grants,
  };
}
