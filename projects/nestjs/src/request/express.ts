import type { Readable } from 'node:stream';
import { inputsOf } from '../declarations/decorated.js';
import { bodyLimitOf } from '../declarations/options.js';
import { essenceOf } from '../http/media-type.js';
import { FORM_TYPE, JSON_TYPE } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { routesWithBodies, type Route } from '../routes/route.js';
import { withUsualLabel } from './charset.js';
import { translateParserError } from './parser-errors.js';
import { keepCopy } from './sent-copy.js';

type Request = HttpRequest & Readable & { readonly path: string };
type Next = (error?: unknown) => void;

interface Layer {
  readonly name: string;
  readonly route?: { path: string; stack: { method?: string; handle: object }[] };
  match(path: string): boolean;
}

interface Express {
  /** Express 4 has it under this name, and throws if it is asked for the other. */
  readonly _router?: { stack: Layer[] };
  readonly router?: { stack: Layer[] };
  use(handler: (request: Request, response: HttpResponse, next: Next) => void): unknown;
  use(handler: (error: unknown, request: Request, response: HttpResponse, next: Next) => void): unknown;
}

const PARSERS = new Set(['jsonParser', 'urlencodedParser']);

/** Express parses JSON and forms before it routes. This acts before and after its parsers, for `@Deserialize` routes alone. */
export function surroundExpressParsers(express: Express, routes: readonly Route[]): void {
  const stack = (express._router ?? express.router)?.stack ?? [];
  const readers = readersIn(stack, routesWithBodies(routes));
  if (!readers.length) return;
  const routeOf = ({ method, path }: Request): Route | undefined =>
    readers.find((reader) => (reader.method ?? method) === method && matches(reader.layer, path))?.route;

  const firstParser = stack.findIndex(({ name }) => PARSERS.has(name));
  if (firstParser >= 0) {
    express.use((request: Request, _response: HttpResponse, next: Next) => {
      const contentType = request.headers['content-type'] ?? '';
      const route = [JSON_TYPE, FORM_TYPE].includes(essenceOf(contentType)) && !hasNoBody(request) && routeOf(request);
      if (route) {
        request.headers['content-type'] = withUsualLabel(contentType);
        keepCopy(request, request, bodyLimitOf(route.options));
      }
      next();
    });
    stack.splice(firstParser, 0, stack.pop()!);
  }
  express.use((error: unknown, request: Request, response: HttpResponse, next: Next) => {
    const route = routeOf(request);
    next(route ? translateParserError(error, route, request, response) : error);
  });
}

/** Nest gives Express another function than the handler, with the very same metadata. */
function readersIn(
  stack: readonly Layer[],
  routes: readonly Route[],
): { layer: Layer; method?: string; route: Route }[] {
  const byInputs = new Map(routes.map((route) => [inputsOf(route.handler), route]));
  return stack.flatMap((layer) =>
    (layer.route?.stack ?? []).flatMap(({ method, handle }) => {
      const route = byInputs.get(inputsOf(handle));
      return route ? { layer, method: method?.toUpperCase(), route } : [];
    }),
  );
}

function matches(layer: Layer, path: string): boolean {
  try {
    return layer.match(path);
  } catch {
    // The path has a malformed escape, which Express reports when it routes.
    return false;
  }
}
