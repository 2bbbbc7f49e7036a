import type { Content, Decorated, Operation, Parameter } from './swagger-metadata.js';

type Given = Readonly<Record<string, unknown>>;

/** The options by which one of Swagger's decorators says what a value is, and does not merely describe it. */
const STATES_SCHEMA = ['type', 'schema', 'content', 'enum', 'standardSchema', 'oneOf', 'anyOf', 'allOf', 'items'];

/** A route's operation, with what the application's decorators say laid over it. */
export function mergeOperation(own: Decorated, { models, parameters, responses, body }: Operation): Decorated {
  const notes = body && own.parameters.find((it) => it.in === 'body' && !statesBody(it));
  const isSame = (given: Given, ours: Parameter): boolean => given.name === ours.name && given.in === ours.in;
  return {
    models: [...own.models, ...models],
    parameters: [
      ...own.parameters
        .filter((given) => given !== notes)
        .map((given) =>
          mergeParameter(
            given,
            parameters.find((ours) => isSame(given, ours)),
          ),
        ),
      ...parameters.filter((ours) => !own.parameters.some((given) => isSame(given, ours))).map((ours) => ({ ...ours })),
    ],
    responses: mergeResponses(own.responses, responses),
    // `@ApiBody` gives all media types one schema, but each format has its own. An extension lands in the operation.
    extension: { ...(body && { requestBody: mergeBody(notes ?? {}, body) }), ...own.extension },
  };
}

function statesSchema(given: Given): boolean {
  return STATES_SCHEMA.some((option) => given[option] !== undefined);
}

/** `@ApiBody` fills in the type `String`, but sets `isArray` only beside a type that it was given. */
function statesBody({ type, ...given }: Given): boolean {
  return type !== String || given.isArray === false || statesSchema(given);
}

/** Swagger's decorators fill in `required: true`, so only `false` is surely the application's word. */
function mergeParameter(given: Given, ours: Parameter | undefined): Given {
  if (!ours) return given;
  const required = given.required !== false && ours.required;
  return { ...(!statesSchema(given) && ours), ...given, required };
}

function mergeBody(given: Given, { required, content }: NonNullable<Operation['body']>): object {
  const { description, examples, encoding } = given;
  return {
    ...(description !== undefined && { description }),
    required: given.required !== false && required,
    content: withInEach(content, { examples, encoding }),
  };
}

/** A `schema` or `content` of the user's stands. A `type` does not: it knows no view, and the CLI plugin adds one unasked. */
function mergeResponses(own: Decorated['responses'], ours: Operation['responses']): Decorated['responses'] {
  const merged = { ...own };
  const hasSuccess = Object.keys(own).some((status) => Number(status) < 400);
  for (const [status, response] of Object.entries(ours)) {
    const { type, example, examples, ...given } = own[+status] ?? {};
    if (given.schema || given.content || given.standardSchema || (!response.content && hasSuccess)) continue;
    const content = response.content && withInEach(response.content, { example, examples });
    merged[+status] = { ...response, ...given, ...(content && { content }) };
  }
  return merged;
}

function withInEach(content: Content, notes: Given): Content {
  const given = Object.fromEntries(Object.entries(notes).filter(([, note]) => note !== undefined));
  return Object.fromEntries(Object.entries(content).map(([mediaType, media]) => [mediaType, { ...media, ...given }]));
}
