import { STATUS_CODES } from 'node:http';
import { toJsonSchema, type JsonSchema, type Type } from '../../../core/src/index.js';
import { bodyOffers, fixedOffer, type Offer } from '../http/offers.js';
import { PROBLEM_TYPE } from '../http/problem.js';
import type { Direction } from '../module/options.js';
import { contextOf } from '../routes/context.js';
import { inputsOf, type DeserializeOptions, type Input } from '../routes/declarations.js';
import { contentTypeOf, statusOf } from '../routes/metadata.js';
import type { Route } from '../routes/route.js';
import type { Components, Described } from './components.js';
import { PROBLEM_SCHEMA } from './problem-schema.js';
import { annotate, type Content, type Operation, type Parameter } from './swagger-metadata.js';

/** Documents a route's request and response in the route's own view, which is that of a viewer with no groups. */
export function documentRoute(route: Route, components: Components): void {
  const { handler, output, serializer } = route;
  const inputs = inputsOf(handler);
  if (!output?.type && !inputs.length) return;
  const status = statusOf(handler);
  const operation: Operation = { models: [], parameters: [], responses: { [status]: responseOf(status) } };

  function describe(type: Type, view: DeserializeOptions, format: string | null, direction: Direction): Described {
    const mapper = serializer.mapper(type, format, contextOf({}, direction, view));
    const io = direction === 'request' ? 'input' : 'output';
    const schema = toJsonSchema(view.partial || view.patch ? mapper.partial() : mapper, { io });
    // A viewer with groups of their own gets more fields than are listed.
    return components.describe(schema, suffixOf(view, format, direction), !!route.options.context);
  }

  function use({ schema, models }: Described): { schema: JsonSchema } {
    operation.models.push(...models);
    return { schema };
  }

  function contentOf(type: Type, view: DeserializeOptions, offers: readonly Offer[], direction: Direction): Content {
    return Object.fromEntries(offers.map((it) => [it.mediaType, use(describe(type, view, it.format, direction))]));
  }

  for (const input of inputs) {
    if (input.from === 'body')
      operation.body = contentOf(input.type, input, bodyOffers(input, route.offers), 'request');
    else {
      const described = describe(input.type, input, input.format ?? null, 'request');
      const parameters = parametersOf(input, described);
      if (JSON.stringify(parameters).includes('"$ref"')) use(described);
      operation.parameters.push(...parameters);
    }
    operation.responses[400] = responseOf(400, { [PROBLEM_TYPE]: use(components.describe(PROBLEM_SCHEMA, 'Details')) });
  }
  if (output?.type && route.result !== 'unused' && status !== 204) {
    const fixed = route.result === 'events' ? 'text/event-stream' : contentTypeOf(handler);
    const offers = fixed ? [fixedOffer(fixed, route.responseOffers, output.format)] : route.responseOffers;
    operation.responses[status] = responseOf(status, contentOf(output.type, output, offers, 'response'));
  }
  annotate(handler, operation);
}

function responseOf(status: number, content?: Content): Operation['responses'][number] {
  return { description: STATUS_CODES[status] ?? '', ...(content && { content }) };
}

/** Such as `DetailLegacyApiResponse`. */
function suffixOf(view: DeserializeOptions, format: string | null, direction: Direction): string {
  const { groups = [], version, partial, patch } = view;
  return [
    ...groups,
    version && `v${version.replace('v', '').replaceAll('.', '_')}`,
    format,
    partial || patch ? 'patch' : direction,
  ]
    .flatMap((part) => part?.match(/\w+/g) ?? [])
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');
}

function parametersOf({ from }: Input, { schema, components }: Described): Parameter[] {
  const model = typeof schema.$ref === 'string' ? components[schema.$ref.split('/').pop()!] : schema;
  const { properties = {}, required = [] } = model as { properties?: Record<string, JsonSchema>; required?: string[] };
  return Object.entries(properties).map(([name, schema]) =>
    from === 'params'
      ? { name, in: 'path', required: true, schema }
      : { name, in: 'query', required: required.includes(name), schema },
  );
}
