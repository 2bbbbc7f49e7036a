import { metadataOf } from './metadata.js';
import { warnOfChanged } from './probe.js';

/** The key of Nest's `@RouteConfig()`. Nest may wrap a handler, so its config is all that Fastify can know it by. */
const ROUTE_CONFIG = '__fastify_route_config__';

export interface FastifyRouter<Options> {
  addHook(name: 'onRoute', hook: (options: Options & { readonly config?: { wireform?: object } }) => void): unknown;
  addHook(name: 'onReady', hook: (done: () => void) => void): unknown;
}

/** Lets `visit` change the options of these handlers' routes, as Nest adds them. */
export function onRoutesOf<Options>(
  fastify: FastifyRouter<Options>,
  handlers: ReadonlySet<object>,
  visit: (handler: object, options: Options) => void,
): void {
  for (const handler of handlers) {
    Reflect.defineMetadata(ROUTE_CONFIG, { ...metadataOf<object>(ROUTE_CONFIG, handler), wireform: handler }, handler);
  }
  let isAnyFound = false;
  fastify.addHook('onRoute', (options) => {
    const handler = options.config?.wireform;
    if (!handler || !handlers.has(handler)) return;
    isAnyFound = true;
    visit(handler, options);
  });
  fastify.addHook('onReady', (done) => {
    if (!isAnyFound)
      warnOfChanged('the metadata of @RouteConfig', "a body is read only if one of Fastify's own parsers takes it");
    done();
  });
}

/** Newer versions keep the parsed `Content-Type`, for `request.mediaType` and for choosing the parser. */
export function forgetMediaType(request: object): void {
  const parsed = Object.getOwnPropertySymbols(request).find((key) => key.description === 'fastify.request.contentType');
  if (parsed) Reflect.set(request, parsed, undefined);
}
