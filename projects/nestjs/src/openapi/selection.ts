import type { JsonSchema, Mapper, Serializer } from '../../../core/src/index.js';
import { descriptor, plansIn, selectablePlanOf } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { SELECTION_KEY } from '../declarations/decorated.js';
import type { Definitions } from './alternatives.js';
import { schemaOf } from './schemas.js';
import type { Parameter } from './swagger-metadata.js';

export const SELECTION_PARAMETER: Parameter & { description: string } = {
  name: SELECTION_KEY,
  in: 'query',
  required: false,
  description: 'The keys to send, as in `id,assignee(name)`. `*` stands for all that are sent by default.',
  schema: { type: 'string' },
};

/** The schema of all that can be selected from a mapper. Only the tags of unions are sure to be there. */
export function selectableSchemaOf(mapper: Mapper<unknown>, serializer: Serializer): JsonSchema {
  const plan = selectablePlanOf(mapper);
  const tags = new Set([...plansIn(plan)].flatMap((inner) => (inner.kind === 'tagged' ? inner.key : [])));
  const schema = schemaOf(serializer.mapper(descriptor(() => plan)), 'output');
  return JSON.parse(JSON.stringify(schema), (_, value: unknown) => {
    if (!isObject(value) || !Array.isArray(value.required)) return value;
    const { required, ...rest } = value;
    const isTag = (key: string): boolean =>
      tags.has(key) && ((rest.properties as Definitions | undefined)?.[key]?.enum as unknown[])?.length === 1;
    const kept = (required as string[]).filter(isTag);
    return kept.length ? { ...rest, required: kept } : rest;
  }) as JsonSchema;
}
