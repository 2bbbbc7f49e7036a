import type { JsonSchema } from '../declarations/json-schema.js';
import type { Checks } from '../declarations/options.js';
import type { FieldPlan, ModelPlan, Plan } from '../plans/plan.js';
import { own, put } from '../values/keys.js';

interface ObjectSchema extends JsonSchema {
  properties: Record<string, JsonSchema>;
  required?: string[];
  allOf?: JsonSchema[];
}

const BOUNDS: Partial<Record<Plan['kind'], [min: string, max: string]>> = {
  number: ['minimum', 'maximum'],
  integer: ['minimum', 'maximum'],
  string: ['minLength', 'maxLength'],
  list: ['minItems', 'maxItems'],
  dictionary: ['minProperties', 'maxProperties'],
};

/** A model's schema. `describe` gives the schema of a field's type. */
export function objectSchema(plan: ModelPlan, describe: (plan: Plan) => JsonSchema): ObjectSchema {
  const writes = plan.mode.writes;
  const isClosed = (writes || plan.strict) && !plan.reserved;
  const create = (): ObjectSchema => ({
    type: 'object',
    properties: {},
    ...(isClosed && { additionalProperties: false }),
  });
  const root = create();

  for (const field of plan.fields) {
    const schema = fieldSchema(field, describe);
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
  return !optional || (whenMissing.includes('default') && !steps.includes('when'));
}

function fieldSchema(field: FieldPlan, describe: (plan: Plan) => JsonSchema): JsonSchema {
  const { plan, steps } = field;
  if (steps.includes('beforeDeserialize') || steps.includes('afterSerialize')) return {};
  const item = plan.kind === 'nullable' ? plan.item : plan;
  const checked = { ...describe(item), ...(steps.includes('check') && constraintsOf(item, field.declaration)) };
  const schema = item === plan ? checked : { anyOf: [checked, { type: 'null' }] };
  const mayBeEmpty = steps.includes('skipBlank') && !field.whenMissing.includes('require');
  return mayBeEmpty ? { anyOf: [schema, { const: '' }] } : schema;
}

/** The rules that JSON Schema can state. They check the value that was read, so only a built-in's wire form shows them. */
function constraintsOf(plan: Plan, { min, max, pattern }: Checks): JsonSchema {
  const { kind } = plan;
  // A set or a map may hold fewer entries than were sent.
  if (plan.name === 'Set' || plan.name === 'Map') return {};
  const [minKey, maxKey] = BOUNDS[kind] ?? [];
  const canState = (bound: unknown): boolean =>
    minKey === 'minimum' ? Number.isFinite(bound) : Number.isInteger(bound) && (bound as number) >= 0;
  return {
    ...(minKey && canState(min) && { [minKey]: min }),
    ...(maxKey && canState(max) && { [maxKey]: max }),
    ...(kind === 'string' && pattern && isPortable(pattern) && { pattern: pattern.source }),
  };
}

/** A schema's pattern has no flags, and validators read it as a Unicode expression. */
function isPortable({ source, flags }: RegExp): boolean {
  try {
    return !/[imsv]/.test(flags) && !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}
