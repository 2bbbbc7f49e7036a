// Writes the metadata that the decorators of @nestjs/swagger would, so that package need not be imported or installed.
import type { JsonSchema } from '../../../core/src/index.js';
import { metadataOf } from '../routes/metadata.js';

export type Content = Record<string, { schema: JsonSchema }>;

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** What a route adds to its OpenAPI operation. */
export interface Operation {
  readonly models: object[];
  readonly parameters: Parameter[];
  readonly responses: Record<number, { description: string; content?: Content }>;
  body?: Content;
}

/** What a handler's own Swagger decorators say. */
interface Own {
  readonly models: object[];
  readonly parameters: Parameter[];
  readonly responses: Record<number, { type?: unknown; schema?: unknown; content?: unknown }>;
  readonly extension: object;
}

const KEYS: Record<keyof Own, string> = {
  models: 'swagger/apiExtraModels',
  parameters: 'swagger/apiParameters',
  responses: 'swagger/apiResponse',
  extension: 'swagger/apiExtension',
};

/** A controller may serve in one application after another, as in tests, and each starts from the same decorators. */
const decorated = new WeakMap<object, Own>();

export function annotate(handler: object, { models, parameters, responses, body }: Operation): void {
  const own = decorated.get(handler) ?? {
    models: metadataOf(KEYS.models, handler) ?? [],
    parameters: metadataOf(KEYS.parameters, handler) ?? [],
    responses: metadataOf(KEYS.responses, handler) ?? {},
    extension: metadataOf(KEYS.extension, handler) ?? {},
  };
  decorated.set(handler, own);
  const isUnmentioned = (ours: Parameter): boolean =>
    !own.parameters.some((it) => it.name === ours.name && it.in === ours.in);
  const merged: Own = {
    models: [...own.models, ...models],
    parameters: [...own.parameters, ...parameters.filter(isUnmentioned)],
    responses: mergeResponses(own.responses, responses),
    // `@ApiBody` gives all media types one schema, but each format has its own. An extension lands in the operation.
    extension: { ...(body && { requestBody: { required: true, content: body } }), ...own.extension },
  };
  for (const [part, key] of Object.entries(KEYS)) Reflect.defineMetadata(key, merged[part as keyof Own], handler);
}

/** A `schema` or `content` of the user's stands. A `type` does not: it knows no view, and the CLI plugin adds one unasked. */
function mergeResponses(own: Own['responses'], ours: Operation['responses']): Own['responses'] {
  const merged = { ...own };
  const hasSuccess = Object.keys(own).some((status) => Number(status) < 400);
  for (const [status, response] of Object.entries(ours)) {
    const { type, ...given } = own[+status] ?? {};
    if (given.schema || given.content || (!response.content && hasSuccess)) continue;
    merged[+status] = { ...response, ...given };
  }
  return merged;
}
