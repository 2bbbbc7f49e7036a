import { UnsupportedMediaTypeException } from '@nestjs/common';
import type { Readable } from 'node:stream';
import type { HttpResponse } from '../http/platform.js';
import { readsBody } from '../routes/declarations.js';
import { unreadBodies } from './bytes.js';
import { translateParserError } from './parser-errors.js';

interface RouteOptions {
  readonly handler: object;
  config?: { wireform?: boolean };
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

/** Fastify refuses a media type that has no parser. This lets the configured ones reach `@Deserialize` routes only. */
export function acceptFastifyBodies(fastify: Fastify, mediaTypes: Iterable<string>): void {
  fastify.addHook('onRoute', (route) => {
    if (!readsBody(route.handler)) return;
    route.config = { ...route.config, wireform: true };
    // What a route's error handler throws goes on to Nest's, and so to the exception filters.
    route.errorHandler ??= (error, _request, response) => {
      throw translateParserError(error, response);
    };
  });
  for (const mediaType of mediaTypes) {
    if (!fastify.hasContentTypeParser(mediaType)) fastify.addContentTypeParser(mediaType, leaveUnread);
  }
}

const leaveUnread: Parser = (request, payload, done) => {
  unreadBodies.set(request, payload);
  done(request.is404 || request.routeOptions.config?.wireform ? null : new UnsupportedMediaTypeException());
};
