import { HttpErrorResponse, HttpResponse, type HttpEvent, type HttpHeaders } from '@angular/common/http';
import type { Serializer } from '../../../core/src/index.js';
import { decodeMessage } from './codec.js';
import type { HttpType } from './http-type.js';
import type { MappingOptions } from './mapping.js';

/** The guard against script inclusion that some servers put before JSON, and that Angular takes off. */
const XSSI_PREFIX = /^\)\]\}',?\n/;

/** A response with its body read as `type`. Every other event is passed on. */
export function readResponse(
  event: HttpEvent<unknown>,
  type: HttpType,
  serializer: Serializer,
  options: MappingOptions,
): HttpEvent<unknown> {
  if (!(event instanceof HttpResponse) || event.body instanceof Blob) return event;
  const body = contentOf(event.body);
  // No bytes at all can be a value in an encoding, as no rows are in NDJSON. No text is never JSON.
  if (event.status === 204 || body === null || body === '') return event.clone({ body: null });
  return event.clone({ body: decodeMessage(serializer, type, { headers: recordOf(event.headers), body }, options) });
}

/** The error as Angular gives it for a JSON request: its body parsed where that is possible, and otherwise text. */
export function restoreErrorBody(failure: unknown): unknown {
  if (!(failure instanceof HttpErrorResponse)) return failure;
  const content = contentOf(failure.error);
  const text = content instanceof Uint8Array ? new TextDecoder().decode(content) : content;
  if (typeof text !== 'string') return failure;
  return new HttpErrorResponse({ ...failure, url: failure.url ?? undefined, error: parseOrKeep(text) });
}

function contentOf(body: unknown): unknown {
  if (body instanceof ArrayBuffer) return new Uint8Array(body);
  return typeof body === 'string' ? body.replace(XSSI_PREFIX, '') : body;
}

function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function recordOf(headers: HttpHeaders): Record<string, string> {
  return Object.fromEntries(headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)!.join(', ')]));
}
