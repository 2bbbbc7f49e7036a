import type { JsonSchema } from '../../../core/src/index.js';
import type { Input } from '../declarations/decorated.js';
import type { Described } from './components.js';
import { alternativesOf, type Definitions } from './alternatives.js';
import type { Parameter } from './swagger-metadata.js';

/** One parameter for each key of the model, or of any member of the union, that a query, a path or headers are read as. */
export function parametersOf({ from }: Input, { schema, components }: Described): Parameter[] {
  const models = alternativesOf(schema, components).filter((model) => model.properties);
  const names = new Set(models.flatMap((model) => Object.keys(model.properties as Definitions)));
  return [...names].map((name) => {
    const schemas = models
      .flatMap((model) => Object.entries(model.properties as Definitions))
      .filter(([key]) => key === name);
    const schema = schemas.length > 1 ? { anyOf: schemas.map(([, it]) => it) } : schemas[0][1];
    const notes = notesIn(schema);
    if (from === 'params') return { name, in: 'path', required: true, ...notes, schema };
    const isDemanded = models.every((model) => (model.required as string[] | undefined)?.includes(name));
    if (from === 'headers') return { name, in: 'header', required: isDemanded, ...notes, schema };
    // A list that is not sent is empty.
    const required =
      isDemanded && !alternativesOf(schema, components).some((it) => it.type === 'array' && !it.minItems);
    const style = hasNamedParts(schema, components) && { style: 'deepObject', explode: true };
    return { name, in: 'query', required, ...style, ...notes, schema };
  });
}

/** Swagger UI and code generators look for these on a parameter, and not in its schema. */
function notesIn({ description, deprecated }: JsonSchema): object {
  return { ...(description !== undefined && { description }), ...(deprecated === true && { deprecated }) };
}

/** Whether a value is sent as `filter[owner]=me` or `sort[0][by]=age`. */
function hasNamedParts(schema: JsonSchema, components: Definitions): boolean {
  const isObject = (alternative: JsonSchema): boolean => alternative.type === 'object' && !alternative.enum;
  return alternativesOf(schema, components).some(
    (it) => isObject(it) || (!!it.items && alternativesOf(it.items as JsonSchema, components).some(isObject)),
  );
}
