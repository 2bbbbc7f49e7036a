import type { JsonSchema, Mapper } from '../../../core/src/index.js';
import { coreOf, deriveMapper, wireFieldsOf, planOf, type ModelPlan, type Plan } from '../../../core/src/internal.js';
import { copy } from '../../../core/src/values/copy.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import type { Definitions } from './alternatives.js';
import { memberDescribedBy, propertiesOf, schemaAt } from './places.js';
import { DEFINITIONS, orNull, schemaOf, withReferences } from './schemas.js';

/** Marks the name of a model as it is merged. In a list, which a patch replaces, the same model is needed whole. */
const MERGED = '~merged';

/** What a merge patch may hold: no key is required, and `null` removes an optional field or an entry. */
export function patchSchemaOf(ofRoute: Mapper<unknown>): JsonSchema {
  const mapper = deriveMapper(ofRoute, { granted: true });
  const { $defs, ...root } = schemaOf(mapper, 'input');
  const definitions = new Map(Object.entries(($defs ?? {}) as Definitions));

  function merged(outer: Plan, schema: JsonSchema): JsonSchema {
    const plan = coreOf(outer);
    if (plan.kind !== 'model' && plan.kind !== 'tagged' && plan.kind !== 'dictionary') return schema;
    if (typeof schema.$ref === 'string') {
      const name = schema.$ref.slice(DEFINITIONS.length);
      if (!definitions.has(name)) return schema;
      if (!definitions.has(name + MERGED)) {
        // The name is taken first, for a model that refers to itself.
        definitions.set(name + MERGED, {});
        definitions.set(name + MERGED, merged(plan, definitions.get(name)!));
      }
      return { $ref: schema.$ref + MERGED };
    }
    if (!schema.type) {
      const keyword = schema.anyOf ? 'anyOf' : 'allOf';
      const members = schema[keyword] as JsonSchema[] | undefined;
      return members ? { ...schema, [keyword]: members.map((member) => merged(plan, member)) } : schema;
    }
    if (plan.kind === 'model') return mergedModel(plan, schema);
    if (plan.kind === 'tagged') {
      const member = memberDescribedBy(schema, plan);
      if (!member) return schema;
      // A patch without the tag is for the member that is there already.
      const untagged = copy(schema) as JsonSchema;
      loosenWayTo(plan.path, untagged);
      return merged(member, untagged);
    }
    // The bounds hold for the result, and not for the patch.
    const { minProperties, maxProperties, additionalProperties: item, ...rest } = schema;
    return isObject(item) ? { ...rest, additionalProperties: orNull(merged(plan.item, item)) } : schema;
  }

  function mergedModel(plan: ModelPlan, source: JsonSchema): JsonSchema {
    // `allOf` requires one of a field's spellings.
    const { required, allOf, ...model } = copy(source) as JsonSchema;
    for (const field of wireFieldsOf(plan)) {
      for (const path of [field.path, ...field.aliases]) {
        const properties = loosenWayTo(path, model);
        const key = path.at(-1)!;
        const whole = own(properties, key);
        if (!whole) continue;
        const hasHook = field.steps.includes('beforeDeserialize') || field.steps.includes('afterDeserialize');
        const schema = hasHook ? whole : merged(field.plan, whole);
        put(properties, key, field.declaration.optional ? orNull(schema) : schema);
      }
    }
    return model;
  }

  return withDefinitionsInUse(merged(planOf(mapper, 'input'), root), definitions);
}

/** Makes the objects on the way to a key require nothing, in place. It gives the properties that the key is among. */
function loosenWayTo(path: readonly string[], schema: JsonSchema): Record<string, JsonSchema> {
  for (let length = 0; length < path.length; length++) delete schemaAt(schema, path.slice(0, length))?.required;
  return propertiesOf(schemaAt(schema, path.slice(0, -1)));
}

function withDefinitionsInUse(root: JsonSchema, definitions: ReadonlyMap<string, JsonSchema>): JsonSchema {
  const used = new Set<string>();
  const note = (name: string): string => (used.add(name), name);
  withReferences(root, note);
  for (const name of used) withReferences(definitions.get(name)!, note);

  const nameOf = (name: string): string => (used.has(name + MERGED) ? `${name}Whole` : name.replace(MERGED, ''));
  const $defs = Object.fromEntries([...used].map((name) => [nameOf(name), definitions.get(name)]));
  return withReferences({ ...root, $defs }, (name) => DEFINITIONS + nameOf(name));
}
