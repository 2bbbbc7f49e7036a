import { UnsupportedMediaTypeException } from '@nestjs/common';
import type { Readable } from 'node:stream';
import { bodyOffers } from '../http/offers.js';
import type { HttpResponse } from '../http/platform.js';
import { inputsOf, readsBody } from '../routes/declarations.js';
import { metadataOf } from '../routes/metadata.js';
import type { Route } from '../routes/route.js';
import { unreadBodies } from './bytes.js';
import { translateParserError } from './parser-errors.js';

interface RouteOptions {
  readonly config?: { wireform?: boolean };
  errorHandler?: (error: unknown, request: unknown, response: HttpResponse) => void;
}

type Parser = (
  request: { is404: boolean; routeOptions: RouteOptions },
  payload: Readable,
  done: (error: Error | null) => void,
) => void;

interface Fastify {
  addHook(name: 'onRoute', hook: (route: RouteOptions) => void): unknown;
  hasContentTypeParser(mediaType: string): boolean;
  addContentTypeParser(mediaType: string, parser: Parser): unknown;
}

/** The key of Nest's `@RouteConfig()`. Nest may wrap a handler, so its config is all that Fastify can know it by. */
const ROUTE_CONFIG = '__fastify_route_config__';

/** Fastify refuses a media type that has no parser. This lets the configured ones reach `@Deserialize` routes only. */
export function acceptFastifyBodies(fastify: Fastify, routes: readonly Route[]): void {
  for (const { handler, offers } of routes.filter((route) => readsBody(route.handler))) {
    Reflect.defineMetadata(ROUTE_CONFIG, { ...metadataOf<object>(ROUTE_CONFIG, handler), wireform: true }, handler);
    const bodies = inputsOf(handler).filter((input) => input.from === 'body');
    for (const { mediaType } of bodies.flatMap((input) => bodyOffers(input, offers))) {
      if (!fastify.hasContentTypeParser(mediaType)) fastify.addContentTypeParser(mediaType, leaveUnread);
    }
  }
  fastify.addHook('onRoute', (route) => {
    if (!route.config?.wireform) return;
    // What a route's error handler throws goes on to Nest's, and so to the exception filters.
    route.errorHandler ??= (error, _request, response) => {
      throw translateParserError(error, response);
    };
  });
}

const leaveUnread: Parser = (request, payload, done) => {
  unreadBodies.set(request, payload);
  done(request.is404 || request.routeOptions.config?.wireform ? null : new UnsupportedMediaTypeException());
};
