// The keys that a model's declarations speak for, in any view, with those of the models that are flattened into it.
import { IS_BRIEF } from '#messages';
import { fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../declarations/declaration.js';
import { isInView } from '../declarations/view.js';
import { refuse } from '../errors/refuse.js';
import { listOf } from '../values/lists.js';
import { grantsOf } from './grants.js';
import { coreOf } from './inspect.js';
import type { Keeping } from './plan.js';
import type { TypePlanner } from './type-planner.js';
import { declaredFields, knownKeysOf, overlap, pathOf } from './wire-keys.js';

interface Claim {
  readonly paths: readonly (readonly string[])[];
  readonly field: FieldDeclaration;
  /** The flattened fields that lead to it. */
  readonly through: readonly FieldDeclaration[];
}

function claimsOf(planner: TypePlanner, model: ModelDeclaration, through: FieldDeclaration[] = []): Claim[] {
  return declaredFields(planner, model).flatMap((field): Claim | Claim[] => {
    if (!field.flatten) {
      return { paths: [pathOf(planner, model, field), ...(field.aliases ?? []).map(listOf)], field, through };
    }
    const inner: TypePlanner = planner.with({ where: `${model.name}.${field.property}` }).as({ isFlat: true });
    const plan = inner.plan(field.type);
    const nested = coreOf(plan);
    if (nested.kind !== 'model' || plan.kind === 'nullable')
      inner.refuse(IS_BRIEF ? '[flatten]' : 'is flattened, but is not always a model.');
    if (model.expose || nested.declaration.expose)
      inner.refuse(IS_BRIEF ? '[flatten]' : "cannot be flattened beside expose: 'all'.");
    const { declaration } = nested;
    if (fieldsIn(declaration, planner.site.format).some((each) => grantsOf(declaration, each).length))
      inner.refuse(IS_BRIEF ? '[flatten]' : 'cannot be flattened, since its model has grants.');
    if (through.includes(field) || through.length > 32) inner.refuse('is flattened into itself.');
    return claimsOf(planner, nested.declaration, [...through, field]);
  });
}

/** A flattened field's key must be its own in every view, or a hidden field could be read or written through another. */
export function refuseSharedKeys(planner: TypePlanner, model: ModelDeclaration): void {
  if (!declaredFields(planner, model).some((field) => field.flatten)) return;
  const claims = claimsOf(planner, model).filter(({ through }) => !through.some((field) => field.exclude));
  for (const claim of claims.filter(({ field }) => !field.exclude)) {
    for (const other of claims.slice(0, claims.indexOf(claim))) {
      if (other.field.exclude || other.through[0] === claim.through[0]) continue;
      const shared = claim.paths.find((path) => other.paths.some((otherPath) => overlap(path, otherPath)));
      if (shared)
        refuse(
          `${model.name}.${nameOf(claim)}`,
          IS_BRIEF ? '[shared-key]' : `and ${nameOf(other)} share the key '${shared[0]}'. Rename one.`,
        );
    }
  }
}

/** The name of the field of a flattened model that has this wire path, if one has. */
export function flattenedFieldAt(
  planner: TypePlanner,
  model: ModelDeclaration,
  path: readonly string[],
): string | undefined {
  const claim = claimsOf(planner, model).find(
    ({ paths, field, through }) =>
      through.length && ![...through, field].some(({ exclude }) => exclude) && paths.some((own) => overlap(own, path)),
  );
  return claim && `${model.name}.${nameOf(claim)}`;
}

function nameOf({ field, through }: Claim): string {
  return [...through, field].map(({ property }) => property).join('.');
}

export function declaredPathsOf(planner: TypePlanner, model: ModelDeclaration): Claim['paths'] {
  return claimsOf(planner, model).flatMap(({ paths }) => paths);
}

export function keepingOf(planner: TypePlanner, model: ModelDeclaration): Keeping {
  const { view, mode } = planner.site;
  const claims = claimsOf(planner, model);
  const hidden = claims.filter(({ field, through }) =>
    [...through, field].some((each) => each.when || !isInView(each, view, mode.writes)),
  );
  const spellings = new Set(hidden.flatMap(({ field }) => spellingsOf(field)).map(withoutNaming));
  return {
    declared: knownKeysOf(claims.flatMap((claim) => claim.paths)),
    hides: (key) => spellings.size > 0 && spellings.has(withoutNaming(key)),
  };
}

/** The keys that a field goes by in any format. Those of a nested name are joined by dots. */
function spellingsOf(field: FieldDeclaration): string[] {
  const names = [field, ...Object.values(field.formats ?? {})].flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  return [field.property, ...names.flatMap((name) => (name === undefined ? [] : listOf(name).join('.')))];
}

function withoutNaming(key: string): string {
  return key.toLowerCase().replace(/[_-]/g, '');
}
