import type { ContextOptions, Encoding, Serializer } from '../../../core/src/index.js';
import type { HttpType } from './http-type.js';
import type { Selecting } from './selection.js';

/** The dialect of one HTTP call, in both directions. */
export interface MappingOptions {
  /** By default the application's `httpFormat`. Its `mediaType`, if it has one, is sent as `Accept` and `Content-Type`. */
  format?: string | null;
  /** JSON by default. Its media type is sent unless the format has one that is not JSON, such as `…+xml`. */
  encoding?: Encoding;
  /** The context of serializers and hooks. `groups` defaults to `true`, and `request` follows the direction. */
  view?: Omit<ContextOptions, 'request'> & Record<string, unknown>;
  /** Reads the request's body back before it is sent, so that one that breaks a rule, such as `min`, fails here. */
  checkRequest?: boolean;
}

/** What the interceptor does with one request. */
export interface HttpMapping extends MappingOptions, Selecting {
  /** The type of the request's body. Without it, the body is written by what it is. */
  request?: HttpType;
  /** The type of the response's body. Without it, the response is passed on. */
  response?: HttpType;
  /** The registry, if not the one beside `HttpClient`: a route's own, for instance. */
  serializer?: Serializer;
}
