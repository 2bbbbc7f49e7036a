import { IS_BRIEF } from '#messages';
import { fieldsIn, type FieldDeclaration, type ModelDeclaration } from '../declarations/declaration.js';
import { applyNaming } from '../declarations/naming.js';
import { refuse } from '../errors/refuse.js';
import { own } from '../values/keys.js';
import { listOf } from '../values/lists.js';
import { withGrants } from './grants.js';
import { guardedByHeir } from './heirs.js';
import type { FieldPlan, KnownKeys } from './plan.js';
import type { TypePlanner } from './type-planner.js';

/** A model's fields in this format, in the view or not. */
export function declaredFields(planner: TypePlanner, model: ModelDeclaration): readonly FieldDeclaration[] {
  const { site } = planner;
  let fields = fieldsIn(model, site.format).map((field) => withGrants(planner, model, field, model.holding));
  for (const heir of model.heirs ?? []) fields = fields.map((field) => guardedByHeir(planner, model, heir, field));
  const { lens } = site.mode;
  return lens ? fields.map((field) => lens.adapt(field, site.view)) : fields;
}

/** A field's wire path: its own name, else its class's naming, else the registry's. */
export function pathOf(
  planner: TypePlanner,
  model: ModelDeclaration,
  { name, property }: Pick<FieldDeclaration, 'name' | 'property'>,
): string[] {
  if (name !== undefined) return listOf(name);
  const naming = own(model.formats, planner.site.format)?.naming ?? model.naming ?? planner.dialect.naming;
  return [applyNaming(property, naming)];
}

/** Every top-level key that names a declared field in this format, in the view or not. */
export function reservedKeys(planner: TypePlanner, model: ModelDeclaration): Set<string> {
  return new Set(
    fieldsIn(model, planner.site.format).flatMap((field) => [
      field.property,
      ...[pathOf(planner, model, field), ...(field.aliases ?? [])].map((name) => listOf(name)[0]),
    ]),
  );
}

export function knownKeysOf(paths: readonly (readonly string[])[]): KnownKeys {
  const below = new Map<string, (readonly string[])[]>();
  for (const [key, ...rest] of paths) below.set(key, [...(below.get(key) ?? []), rest]);
  return new Map(
    [...below].map(([key, rests]) => [key, rests.every((rest) => rest.length) ? knownKeysOf(rests) : null]),
  );
}

/** Whether two paths are the same, or one lies inside the other. */
export function overlap(a: readonly string[], b: readonly string[]): boolean {
  return a.every((key, index) => index >= b.length || key === b[index]);
}

/** Two fields may share a key when reading. When writing, one would overwrite the other, unless both are conditional. */
export function checkWrittenKeys(
  model: ModelDeclaration,
  fields: readonly FieldPlan[],
  isConditional: (field: FieldPlan) => boolean,
): void {
  const keyed = fields.filter(({ path }) => path.length);
  for (const field of keyed) {
    const first = keyed.find((other) => overlap(other.path, field.path))!;
    const mayShare = first.path.length === field.path.length && isConditional(first) && isConditional(field);
    if (first === field || mayShare) continue;
    refuse(
      `${model.name}.${field.property}`,
      IS_BRIEF
        ? '[shared-key]'
        : `and ${first.property} are both written to '${field.path[0]}'. Rename one, or give it only: 'deserialize'.`,
    );
  }
}
