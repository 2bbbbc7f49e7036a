// An application that has documented its classes for Swagger keeps that work when it declares their fields.
import type { Class, JsonSchema } from '../../../core/src/index.js';
import { coreOf, sourceOf, wireFieldsOf, type ModelPlan, type Plan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import { apiPropertiesOf, compiledOf } from '../host/swagger.js';
import { alternativesOf, type Definitions } from './alternatives.js';
import { memberDescribedBy, propertiesOf, schemaAt } from './places.js';

/** What only describes a value. Its type and its limits are the model's to state, since the model enforces them. */
const NOTES = ['description', 'example', 'deprecated'];

/** Adds to a plan's schema, in place, what `@ApiProperty` says of each field. A field's own options stand. */
export function addPropertyNotes(root: Plan, schema: JsonSchema): void {
  const definitions = (schema.$defs ?? {}) as Definitions;
  const seen = new Set<JsonSchema>();
  // A list that grows on the way, since models may nest deeper than the stack.
  const pending: [Plan, unknown][] = [[root, schema]];

  function visit(plan: Plan, typed: JsonSchema): void {
    if (plan.kind === 'model') visitModel(plan, typed);
    else if (plan.kind === 'list') pending.push([plan.item, typed.items]);
    else if (plan.kind === 'dictionary') pending.push([plan.item, typed.additionalProperties]);
    else if (plan.kind === 'tuple') pending.push(...paired(plan.items, typed.items));
    else if (plan.kind === 'tagged') {
      const member = memberDescribedBy(typed, plan);
      if (member) pending.push([member, typed]);
    }
  }

  function visitModel(plan: ModelPlan, model: JsonSchema): void {
    if (seen.has(model)) return;
    seen.add(model);
    for (const field of wireFieldsOf(plan)) {
      for (const path of [field.path, ...field.aliases]) {
        const properties = propertiesOf(schemaAt(model, path.slice(0, -1)));
        const key = path.at(-1)!;
        const described = own(properties, key);
        if (!described) continue;
        pending.push([field.plan, described]);
        put(properties, key, withNotes(described, apiPropertyOf(field.owner, field.property)));
      }
    }
  }

  for (const [outer, place] of pending) {
    const plan = coreOf(outer);
    if (!isObject(place)) continue;
    if (plan.kind === 'union') pending.push(...paired(plan.members, place));
    else for (const typed of alternativesOf(place, definitions)) visit(plan, typed);
  }
}

/** Each member with its schema. Those may lie inside the alternative to `null` or to a blank. */
function paired(members: readonly Plan[], schema: unknown): [Plan, unknown][] {
  if (!isObject(schema)) return [];
  const alternatives = (schema.anyOf ?? [schema]) as JsonSchema[];
  if (alternatives[0].anyOf && coreOf(members[0]).kind !== 'tagged' && members[0].kind !== 'nullable') {
    return paired(members, alternatives[0]);
  }
  return alternatives.length < members.length ? [] : members.map((member, index) => [member, alternatives[index]]);
}

/**
 * The decorator's options, over what Swagger's CLI plugin has taken from the property's comment. A derived class
 * has those of its source.
 */
function apiPropertyOf(model: Class, property: string): Entries {
  const compiled = compiledOf(model)
    .map((members) => own(members, property))
    .find(Boolean);
  const decorated = apiPropertiesOf(model).get(property);
  const source = sourceOf(model, property);
  return { ...(source && apiPropertyOf(source, property)), ...(compiled as Entries), ...decorated };
}

function withNotes(schema: JsonSchema, given: Entries): JsonSchema {
  if (typeof given.format === 'string') addFormat(schema, given.format);
  const notes = NOTES.filter((name) => given[name] !== undefined && schema[name] === undefined);
  if (!notes.length) return schema;
  // OpenAPI 3.0 ignores whatever stands beside a reference.
  const { $ref, ...rest } = schema;
  return {
    ...rest,
    ...($ref !== undefined && { allOf: [{ $ref }] }),
    ...Object.fromEntries(notes.map((name) => [name, given[name]])),
  };
}

/** As in Swagger, the format of a list is that of its items. One that the type states is what the wire holds. */
function addFormat(schema: JsonSchema, format: string): void {
  if (isObject(schema.items)) addFormat(schema.items, format);
  else if (Array.isArray(schema.anyOf)) addFormat(schema.anyOf[0] as JsonSchema, format);
  else if (!schema.$ref && !schema.allOf) schema.format ??= format;
}
