import { UnsupportedMediaTypeException } from '@nestjs/common';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { essenceOf, parseMediaType } from '../http/media-type.js';
import { aliasesOf, bodyOffers } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { inputsOf } from '../declarations/decorated.js';
import { forgetMediaType, onRoutesOf, type FastifyRouter } from '../host/fastify.js';
import { bodyLimitOf } from '../declarations/options.js';
import { routesWithBodies, type Route } from '../routes/route.js';
import { unreadBodies } from './bytes.js';
import { needsDecoding } from './charset.js';
import { translateParserError } from './parser-errors.js';
import { keepCopy } from './sent-copy.js';

interface Request extends HttpRequest {
  headers: IncomingHttpHeaders;
}

type Hook = (request: Request, response: unknown, payload: Readable, done: () => void) => void;
type Parser = (request: Request, payload: Readable, done: (error: Error | null) => void) => void;

interface RouteOptions {
  preParsing?: Hook | Hook[];
  errorHandler?: (error: unknown, request: Request, response: HttpResponse) => unknown;
}

interface Fastify extends FastifyRouter<RouteOptions> {
  hasContentTypeParser(mediaType: string): boolean;
  addContentTypeParser(mediaType: string, parser: Parser): unknown;
}

/** The media type of the one parser that is added. No client sends it. */
const UNREAD = 'application/vnd.wireform.unread';

/** Fastify calls no parser for these. */
const BODYLESS = new Set(['GET', 'HEAD', 'TRACE']);

/** The real `Content-Type` of each request that is on its way to that parser. */
const contentTypes = new WeakMap<Request, string>();

/**
 * Lets the configured media types reach `@Deserialize` routes unread. Fastify's parsers serve all routes, so one for
 * `text/csv` would take that type from the application's own `'*'`. Such a route relabels its request instead, for as
 * long as Fastify takes to choose a parser.
 */
export function acceptFastifyBodies(fastify: Fastify, routes: readonly Route[]): void {
  const essences = new Set<string>();
  const byHandler = new Map(routesWithBodies(routes).map((route) => [route.handler, route]));
  for (const { handler, offers } of routesWithBodies(routes)) {
    const taken = inputsOf(handler).flatMap((input) => (input.from === 'body' ? bodyOffers(input, offers) : []));
    for (const { essence } of [...taken, ...aliasesOf(taken)]) essences.add(essence);
  }
  if (!essences.size) return;

  const isOursToRead = (request: Request): boolean => {
    const { method, headers } = request;
    if (BODYLESS.has(method) || headers['content-type'] === undefined) return false;
    if (hasNoBody(request)) return true;
    const type = parseMediaType(headers['content-type']);
    return essences.has(type.essence) && (needsDecoding(type) || !fastify.hasContentTypeParser(type.essence));
  };

  if (!fastify.hasContentTypeParser(UNREAD)) fastify.addContentTypeParser(UNREAD, leaveUnread);
  onRoutesOf<RouteOptions>(fastify, new Set(byHandler.keys()), (handler, options) => {
    const route = byHandler.get(handler)!;
    const prepare: Hook = (request, _response, payload, done) => {
      const contentType = request.headers['content-type'] ?? '';
      if (isOursToRead(request)) {
        contentTypes.set(request, contentType);
        setContentType(request, UNREAD);
      } else if (essences.has(essenceOf(contentType))) keepCopy(request, payload, bodyLimitOf(route.options));
      done();
    };
    options.preParsing = [options.preParsing ?? [], prepare].flat();
    // A rejection goes on to Nest's error handler, and so to the filters. Early Fastify 4 would not catch a throw.
    options.errorHandler ??= (error, request, response) =>
      new Promise(() => {
        throw translateParserError(error, route, request, response);
      });
  });
}

const leaveUnread: Parser = (request, payload, done) => {
  const contentType = contentTypes.get(request);
  if (contentType === undefined) return done(new UnsupportedMediaTypeException());
  setContentType(request, contentType);
  unreadBodies.set(request, payload);
  done(null);
};

function setContentType(request: Request, contentType: string): void {
  request.headers['content-type'] = contentType;
  // Once a hook has assigned to `headers`, Fastify hands out copies.
  if (request.headers['content-type'] !== contentType) {
    request.headers = { ...request.headers, 'content-type': contentType };
  }
  forgetMediaType(request);
}
