// An instance of a subclass may be written or patched as its parent. What the subclass hides stays hidden there.
import { declarationOf, fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../declarations/declaration.js';
import { GUARDS, type FieldMetadata } from '../declarations/metadata.js';
import type { Class } from '../declarations/type.js';
import { isInView } from '../declarations/view.js';
import { isPromise } from '../values/inspect.js';
import type { TypePlanner } from './type-planner.js';

/** The declaration of a class that has guards of its own on any of this model's fields. */
export function guardingHeirOf(model: ModelDeclaration, type: Class): ModelDeclaration | undefined {
  const heir = declarationOf(type);
  const addsGuard = (property: string): boolean => hasGuard(redeclarationOf(model, heir!, property));
  return heir && [...model.fields.keys()].some(addsGuard) ? heir : undefined;
}

function hasGuard(field: FieldMetadata | undefined): boolean {
  if (!field) return false;
  return !!field.exclude || GUARDS.some((guard) => guard in field) || Object.values(field.formats ?? {}).some(hasGuard);
}

/** What a class says of a field that it has inherited from the model, or from where the model has taken it. */
function redeclarationOf(model: ModelDeclaration, heir: ModelDeclaration, property: string): FieldMetadata | undefined {
  const ancestors = [model, ...(model.origins?.get(property) ?? [])];
  const parent = ancestors.find((ancestor) => heir.class.prototype instanceof ancestor.class);
  const field = heir.fields.get(property);
  return parent && field !== parent.fields.get(property) ? field : undefined;
}

/** A model's field, with the guards of the model's heir too. An heir can hide more, and never show more. */
export function guardedByHeir(
  { site }: TypePlanner,
  model: ModelDeclaration,
  field: FieldDeclaration,
): FieldDeclaration {
  const heir = model.heir!;
  if (!redeclarationOf(model, heir, field.property)) return field;
  const own = fieldsIn(heir, site.format).find(({ property }) => property === field.property)!;
  if (!isInView(own, site.view, site.mode.writes)) return { ...field, exclude: true };
  if (!own.when) return field;
  const when: FieldDeclaration['when'] = (instance, info) => {
    const verdict = field.when ? field.when(instance, info) : true;
    // A promise is no yes. It is passed on, to be refused.
    return verdict && !isPromise(verdict) ? own.when!(instance, info) : verdict;
  };
  return { ...field, when };
}
