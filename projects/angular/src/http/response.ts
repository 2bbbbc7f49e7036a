import { HttpErrorResponse, HttpResponse, type HttpEvent, type HttpHeaders } from '@angular/common/http';
import { SerializationError } from '../../../core/src/index.js';
import type { MapperSource } from '../../../core/src/internal.js';
import { errorTextOf } from './charset.js';
import { decodeMessage } from './codec.js';
import type { HttpType } from './http-type.js';
import type { HttpMapping } from './mapping.js';
import { kindOf } from './media-type.js';
import { withoutXssiPrefix } from './read-body.js';

/** A response with its body read as `type`. Every other event is passed on. */
export function readResponse(
  event: HttpEvent<unknown>,
  type: HttpType,
  serializer: MapperSource,
  options: HttpMapping,
): HttpEvent<unknown> {
  if (!(event instanceof HttpResponse) || event.body instanceof Blob) return event;
  return event.clone({ body: valueOf(event, type, serializer, options) });
}

/** A response's body, read as `type`. Without a body, it is `null`. */
export function valueOf(
  response: HttpResponse<unknown>,
  type: HttpType,
  serializer: MapperSource,
  options: HttpMapping,
): unknown {
  const body = contentOf(response.body);
  if (response.status === 204 || body === null || body === '') return null;
  const headers = recordOf(response.headers);
  const read = (): unknown => decodeMessage(serializer, type, { headers, body }, options);
  if (!(body instanceof Uint8Array) || body.length) return read();

  // No bytes at all are never JSON, but can be a value in an encoding, as no rows are in NDJSON.
  const isNdjson = kindOf(options.encoding?.mediaType ?? '') === 'NDJSON';
  if (kindOf(headers['content-type'] ?? '') === 'JSON' && !isNdjson) return null;
  try {
    return read();
  } catch (error) {
    if (error instanceof SerializationError) return null;
    throw error;
  }
}

/** The error as Angular gives it for a JSON request: its body parsed where that is possible, and otherwise text. */
export function restoreErrorBody(failure: unknown): unknown {
  if (!(failure instanceof HttpErrorResponse)) return failure;
  const content = contentOf(failure.error);
  const text =
    content instanceof Uint8Array ? errorTextOf(content, failure.headers.get('Content-Type') ?? '') : content;
  if (typeof text !== 'string') return failure;
  return new HttpErrorResponse({ ...failure, url: failure.url ?? undefined, error: parseOrKeep(text) });
}

function contentOf(body: unknown): unknown {
  if (body instanceof ArrayBuffer) return new Uint8Array(body);
  return typeof body === 'string' ? withoutXssiPrefix(body) : body;
}

function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(withoutXssiPrefix(text));
  } catch {
    return text;
  }
}

function recordOf(headers: HttpHeaders): Record<string, string> {
  return Object.fromEntries(headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)!.join(', ')]));
}
