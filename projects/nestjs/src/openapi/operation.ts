import { STATUS_CODES } from 'node:http';
import type { Class, JsonSchema, Mapper, Type } from '../../../core/src/index.js';
import { planOf } from '../../../core/src/internal.js';
import { bodyOffers, fixedOffer, MULTIPART_TYPE, offersThatCarry, type Offer } from '../http/offers.js';
import { PROBLEM_TYPE } from '../http/problem.js';
import type { Direction } from '../declarations/options.js';
import { needsNoBody } from '../routes/needs-no-body.js';
import { ownMapperOf, requestMapperOf } from '../declarations/own-mapper.js';
import { contextOf } from '../routes/context.js';
import { inputsOf, type DeserializeOptions, type SerializeOptions } from '../declarations/decorated.js';
import { contentTypeOf, statusOf } from '../host/metadata.js';
import type { Route } from '../routes/route.js';
import type { Components, Described } from './components.js';
import { parametersOf } from './parameters.js';
import { patchSchemaOf } from './patch-schema.js';
import { PROBLEM_SCHEMA } from './problem-schema.js';
import { opened, schemaOf } from './schemas.js';
import { selectableSchemaOf, SELECTION_PARAMETER } from './selection.js';
import { annotate, takesUploads, type Content, type Operation } from './swagger-metadata.js';

type View = DeserializeOptions & SerializeOptions;

/** Documents a route's request and response in the route's own view, which is that of a viewer with no groups. */
export function documentRoute(controller: Class, route: Route, components: Components): void {
  const { handler, output, serializer } = route;
  const inputs = inputsOf(handler);
  if (!output?.type && !inputs.length) return annotate(controller, handler);
  const status = statusOf(handler);
  const operation: Operation = { models: [], parameters: [], responses: { [status]: responseOf(status) } };

  function mapperOf(type: Type, view: View, format: string | null, direction: Direction): Mapper<unknown> {
    const own = direction === 'request' ? requestMapperOf(type) : ownMapperOf(type);
    return own ?? serializer.mapper(type, format, contextOf({}, direction, view));
  }

  function describe(type: Type, view: View, format: string | null, direction: Direction): Described {
    const mapper = mapperOf(type, view, format, direction);
    const io = direction === 'request' ? 'input' : 'output';
    const schema = view.select
      ? selectableSchemaOf(mapper, serializer)
      : view.patch
        ? patchSchemaOf(mapper)
        : schemaOf(view.partial ? mapper.partial() : mapper, io);
    // A viewer with groups of their own gets more fields than are listed.
    return components.describe(
      route.options.context ? opened(schema) : schema,
      suffixOf(view, ownMapperOf(type) ? null : format, direction),
    );
  }

  function use({ schema, models }: Described): { schema: JsonSchema } {
    operation.models.push(...models);
    return { schema };
  }

  function contentOf(type: Type, view: View, offers: readonly Offer[], direction: Direction): Content {
    return Object.fromEntries(offers.map((it) => [it.mediaType, use(describe(type, view, it.format, direction))]));
  }

  for (const input of inputs) {
    if (input.from === 'body') {
      const taken = bodyOffers(input, route.offers);
      const mapper = mapperOf(input.type, input, taken[0].format, 'request');
      const offers = offersThatCarry(planOf(mapper, 'input'), taken);
      if (takesUploads(controller, handler) && !input.patch) offers.push(fixedOffer(MULTIPART_TYPE, [], input.format));
      const isNeeded = !needsNoBody(input.partial || input.patch ? mapper.partial() : mapper);
      const required = isNeeded || !!operation.body?.required;
      const content = contentOf(input.type, input, offers, 'request');
      // Each parameter with a key describes its own part of the one body.
      const before = input.key === undefined ? undefined : operation.body?.content;
      operation.body = { required, content: before ? together(before, content) : content };
    } else {
      const described = describe(input.type, input, input.format ?? null, 'request');
      const parameters = parametersOf(input, described);
      if (JSON.stringify(parameters).includes('"$ref"')) use(described);
      operation.parameters.push(...parameters);
    }
  }
  const selects = output?.select && route.result !== 'unused';
  if (selects && !operation.parameters.some((it) => it.in === 'query' && it.name === SELECTION_PARAMETER.name))
    operation.parameters.push(SELECTION_PARAMETER);
  // Only the application knows what its own exception looks like.
  if ((inputs.length || selects) && !route.options.exceptionFactory) {
    operation.responses[400] = responseOf(400, { [PROBLEM_TYPE]: use(components.describe(PROBLEM_SCHEMA, 'Details')) });
  }
  if (output?.type && route.result !== 'unused' && status !== 204) {
    const fixed = route.result === 'events' ? 'text/event-stream' : contentTypeOf(handler);
    const offers = fixed ? [fixedOffer(fixed, route.responseOffers, output.format)] : route.responseOffers;
    operation.responses[status] = responseOf(status, contentOf(output.type, output, offers, 'response'));
  }
  annotate(controller, handler, operation);
}

function together(first: Content, second: Content): Content {
  const shared = Object.keys(first).filter((mediaType) => mediaType in second);
  return Object.fromEntries(shared.map((it) => [it, { schema: { allOf: [first[it].schema, second[it].schema] } }]));
}

function responseOf(status: number, content?: Content): Operation['responses'][number] {
  return { description: STATUS_CODES[status] ?? '', ...(content && { content }) };
}

/** Such as `DetailLegacyApiResponse`. */
function suffixOf(view: View, format: string | null, direction: Direction): string {
  const { groups = [], version, partial, patch, select } = view;
  return [
    ...groups,
    version && `v${version.replace('v', '').replaceAll('.', '_')}`,
    format,
    select ? 'selected' : undefined,
    partial || patch ? 'patch' : direction,
  ]
    .flatMap((part) => part?.match(/\w+/g) ?? [])
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');
}
