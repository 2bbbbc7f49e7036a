import { nameOf } from '../declarations/declaration.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import { refuse } from '../errors/refuse.js';
import { wireFieldsOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, Plan } from '../plans/plan.js';
import { describe as describeValue, isObject, isPlain, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { constrained, orNull } from './constraints.js';

interface ObjectSchema extends JsonSchema {
  properties: Record<string, JsonSchema>;
  required?: string[];
  allOf?: JsonSchema[];
}

/** A model's schema. `describe` gives the schema of a field's type. */
export function objectSchema(plan: ModelPlan, describe: (plan: Plan) => JsonSchema): ObjectSchema {
  const writes = plan.mode.writes;
  const isClosed = (writes || plan.refusesUnknown) && !plan.reserved && !(writes && plan.keeping);
  const create = (): ObjectSchema => ({
    type: 'object',
    properties: {},
    ...(isClosed && { additionalProperties: false }),
  });
  const root = create();
  if (plan.declaration.description) root.description = plan.declaration.description;

  for (const field of wireFieldsOf(plan)) {
    const schema = { ...fieldSchema(field, describe), ...annotationsOf(field) };
    const isRequired = writes ? isAlwaysWritten(field) : field.whenMissing.includes('require');
    const paths = [field.path, ...field.aliases];

    for (const path of paths) {
      let parent = root;
      for (const [index, key] of path.entries()) {
        const isLast = index === path.length - 1;
        const known = own(parent.properties, key);
        if (isRequired && paths.length === 1 && !parent.required?.includes(key)) (parent.required ??= []).push(key);
        if (isLast) put(parent.properties, key, known ? { anyOf: [known, schema] } : schema);
        else if (known && !known.properties) break;
        else {
          // When reading, `null` on the way to a nested key counts as missing.
          if (!known) put(parent.properties, key, { ...create(), ...(!writes && { type: ['object', 'null'] }) });
          parent = parent.properties[key] as ObjectSchema;
        }
      }
    }
    if (isRequired && paths.length > 1)
      (root.allOf ??= []).push({ anyOf: paths.map(([key]) => ({ required: [key] })) });
  }
  return root;
}

/** A hook may return nothing, which leaves the key out. */
function isAlwaysWritten({ optional, steps, whenMissing }: FieldPlan): boolean {
  if (steps.includes('beforeSerialize') || steps.includes('afterSerialize')) return false;
  return !optional || (whenMissing.includes('default') && !steps.includes('when') && !steps.includes('omitNull'));
}

function annotationsOf(field: FieldPlan): JsonSchema {
  const { description, example, deprecated } = field.declaration;
  return {
    ...(description && { description }),
    ...(example !== undefined && { examples: [exampleOf(field)] }),
    ...(deprecated && { deprecated }),
  };
}

/** No declaration filters an example, so an instance in it would be published with its hidden properties. */
function exampleOf({ declaration, owner, property }: FieldPlan): unknown {
  function asJson(this: Entries, key: string, value: unknown): unknown {
    const given = this[key];
    if (isObject(value) && isObject(given) && !isPlain(given)) {
      refuse(
        `${nameOf(owner)}.${property}`,
        `has ${describeValue(given)} in its example. Write that as it is on the wire.`,
      );
    }
    return typeof value === 'bigint' ? String(value) : value;
  }
  return (JSON.parse(JSON.stringify([declaration.example], asJson)) as unknown[])[0];
}

function fieldSchema(field: FieldPlan, describe: (plan: Plan) => JsonSchema): JsonSchema {
  const { plan, steps } = field;
  if (steps.includes('beforeDeserialize') || steps.includes('afterSerialize')) return {};
  const item = plan.kind === 'nullable' ? plan.item : plan;
  const checked = steps.includes('check') ? constrained(describe(item), item, field.declaration) : describe(item);
  const allowsNull = plan.kind === 'nullable' && (!!plan.markers || !steps.includes('omitNull'));
  const schema = allowsNull ? orNull(checked, plan) : checked;
  const mayBeEmpty = steps.includes('skipBlank') && !field.whenMissing.includes('require');
  return mayBeEmpty ? { anyOf: [schema, { const: '' }] } : schema;
}
