// A grant adds a group for one object. A field that only a grant brings into the view is planned as one with a `when`,
// so all that knows a conditional field knows a granted one: schemas, tables, rows and the adapters.
import type { FieldDeclaration, ModelDeclaration } from '../declarations/declaration.js';
import type { Grant } from '../declarations/options.js';
import { inGroups } from '../declarations/view.js';
import { isPromise } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { listOf } from '../values/lists.js';
import type { TypePlanner } from './type-planner.js';

type When = NonNullable<FieldDeclaration['when']>;

/** Whether a grant holds for an object. A promise from either side is passed on, to be refused. */
export function holdsFor(grant: Grant, instance: object, context: unknown): unknown {
  if (context === null || context === undefined) return false;
  const ofViewer = grant.viewer(context);
  return ofViewer !== null && ofViewer !== undefined && sidesMatch(grant.row(instance), ofViewer);
}

export function sidesMatch(ofRow: unknown, ofViewer: unknown): unknown {
  if (typeof ofRow !== 'object' && typeof ofViewer !== 'object') return ofRow === ofViewer;
  return [ofRow, ofViewer].find(isPromise) ?? listOf(ofRow).some((item) => isAmong(item, ofViewer));
}

function isAmong(item: unknown, side: unknown): boolean {
  if (item === null || item === undefined || Number.isNaN(item)) return false;
  return side instanceof Set ? side.has(item) : Array.isArray(side) ? side.includes(item) : side === item;
}

/** The grants for a field's groups. In an intersection, a field has only those of the class that it came from. */
export function grantsOf(model: ModelDeclaration, { property, groups = [] }: FieldDeclaration): Grant[] {
  const models = [model, ...(model.origins?.get(property) ?? [])];
  return [...new Set(models.flatMap(({ grants }) => groups.flatMap((group) => listOf(own(grants, group)))))];
}

/** A field as its grants bring it into the view. When reading, only those do that hold for the object being patched. */
export function withGrants(
  { site: { view, mode } }: TypePlanner,
  model: ModelDeclaration,
  field: FieldDeclaration,
  holding: readonly Grant[] = [],
): FieldDeclaration {
  const grants = inGroups(field, view) || view.isClient ? [] : grantsOf(model, field);
  if (!grants.length) return field;
  const opened = { ...field, groups: undefined };
  if (!mode.writes) return view.assumesGrants || grants.some((grant) => holding.includes(grant)) ? opened : field;

  const isGranted: When = (instance, { context }) => {
    for (const grant of grants) {
      const verdict = holdsFor(grant, instance, context);
      if (verdict) return verdict as boolean;
    }
    return false;
  };
  return {
    ...opened,
    when: both(isGranted, field.when),
    isByGrant: !field.when,
    grants: field.when ? undefined : grants,
  };
}

/** A condition that holds where both do. */
export function both(first: When | undefined, second: When | undefined): When | undefined {
  if (!first || !second || first === second) return first ?? second;
  return (instance, info) => {
    const verdict = first(instance, info);
    // A promise is no yes. It is passed on, to be refused.
    return verdict && !isPromise(verdict) ? second(instance, info) : verdict;
  };
}
