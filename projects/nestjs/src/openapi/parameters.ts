import type { JsonSchema } from '../../../core/src/index.js';
import type { Input } from '../declarations/decorated.js';
import type { Described } from './components.js';
import type { Definitions } from './schemas.js';
import type { Parameter } from './swagger-metadata.js';

/** One parameter for each key of the model, or of any member of the union, that the query or the path is read as. */
export function parametersOf({ from }: Input, { schema, components }: Described): Parameter[] {
  const models = alternativesOf(schema, components).filter((model) => model.properties);
  const names = new Set(models.flatMap((model) => Object.keys(model.properties as Definitions)));
  return [...names].map((name) => {
    const schemas = models
      .flatMap((model) => Object.entries(model.properties as Definitions))
      .filter(([key]) => key === name);
    const schema = schemas.length > 1 ? { anyOf: schemas.map(([, it]) => it) } : schemas[0][1];
    if (from === 'params') return { name, in: 'path', required: true, schema };
    const required = models.every((model) => (model.required as string[] | undefined)?.includes(name));
    const style = hasNamedParts(schema, components) && { style: 'deepObject', explode: true };
    return { name, in: 'query', required, ...style, schema };
  });
}

/** Whether a value is sent as `filter[owner]=me` or `sort[0][by]=age`. */
function hasNamedParts(schema: JsonSchema, components: Definitions): boolean {
  const isObject = (alternative: JsonSchema): boolean => alternative.type === 'object' && !alternative.enum;
  return alternativesOf(schema, components).some(
    (it) => isObject(it) || (!!it.items && alternativesOf(it.items as JsonSchema, components).some(isObject)),
  );
}

function alternativesOf(schema: JsonSchema, components: Definitions): JsonSchema[] {
  const found = new Set([schema]);
  for (const { $ref, type, anyOf, allOf } of found) {
    const component = typeof $ref === 'string' ? components[$ref.split('/').pop()!] : undefined;
    if (component) found.add(component);
    if (!type) for (const member of (anyOf ?? allOf ?? []) as JsonSchema[]) found.add(member);
  }
  return [...found].filter((alternative) => alternative.type);
}
