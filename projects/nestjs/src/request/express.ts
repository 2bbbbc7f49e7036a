import type { Readable } from 'node:stream';
import { inputsOf } from '../declarations/decorated.js';
import { bodyLimitOf } from '../declarations/options.js';
import { addBeforeParsers, routeFinderOf, type ExpressRouter } from '../host/express.js';
import { essenceOf } from '../http/media-type.js';
import { FORM_TYPE, JSON_TYPE } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { routesWithBodies, type Route } from '../routes/route.js';
import { withUsualLabel } from './charset.js';
import { translateParserError } from './parser-errors.js';
import { keepCopy } from './sent-copy.js';

type Request = HttpRequest & Readable & { readonly path?: string };
type Next = (error?: unknown) => void;

interface Express extends ExpressRouter {
  use(handler: (request: Request, response: HttpResponse, next: Next) => void): unknown;
  use(handler: (error: unknown, request: Request, response: HttpResponse, next: Next) => void): unknown;
}

/** Express parses JSON and forms before it routes. This acts before and after its parsers, for `@Deserialize` routes alone. */
export function surroundExpressParsers(express: Express, routes: readonly Route[]): void {
  const byInputs = new Map(routesWithBodies(routes).map((route) => [inputsOf(route.handler), route]));
  if (!byInputs.size) return;
  const routeOf = routeFinderOf(express, (handle) => byInputs.get(inputsOf(handle)));

  addBeforeParsers(express, () => {
    express.use((request: Request, _response: HttpResponse, next: Next) => {
      const contentType = request.headers['content-type'] ?? '';
      const route = [JSON_TYPE, FORM_TYPE].includes(essenceOf(contentType)) && !hasNoBody(request) && routeOf(request);
      if (route) {
        request.headers['content-type'] = withUsualLabel(contentType);
        keepCopy(request, request, bodyLimitOf(route.options));
      }
      next();
    });
  });
  express.use((error: unknown, request: Request, response: HttpResponse, next: Next) => {
    const route = routeOf(request);
    next(route ? translateParserError(error, route, request, response) : error);
  });
}
