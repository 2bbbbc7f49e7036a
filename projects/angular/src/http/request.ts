import { HttpParams, type HttpRequest } from '@angular/common/http';
import { VERSION } from '@angular/core';
import { settingsOf, type MapperSource } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';
import { encodeMessage } from './codec.js';
import { formatOf } from './format.js';
import { isHttpDataMapper, isLocking } from './http-type.js';
import type { HttpMapping } from './mapping.js';
import { kindOf } from './media-type.js';
import { FIELDS } from './selection.js';

const CHARSET = /;\s*charset=[^;]*/i;

/** A body that `HttpClient` sends as it is. */
export type RawBody = FormData | Blob | ArrayBuffer | URLSearchParams | HttpParams;

/** The request as it goes on the wire. A header that the caller set wins over ours. */
export function writeRequest(
  request: HttpRequest<unknown>,
  serializer: MapperSource,
  mapping: HttpMapping,
): HttpRequest<unknown> {
  const mediaType = mediaTypeOf(serializer, mapping);
  const { select } = mapping;
  const selecting = select === undefined ? request : request.clone({ setParams: { [FIELDS]: select } });
  const accepting = withDefaultHeaders(selecting, request.responseType === 'json' ? { Accept: mediaType } : {});
  const { body: value, method } = request;
  if (value === null || isRaw(value) || (typeof value === 'string' && !mapping.request)) return accepting;

  const { headers, body } = encodeMessage(serializer, mapping.request ?? Object, value, method, mapping);
  const described = withDefaultHeaders(accepting, headers);
  if (body === undefined) return described.clone({ body: null });
  // Angular would send a Uint8Array as JSON. The copy leaves behind the rest of a buffer that it is a view of.
  const sent = typeof body === 'string' ? body : new Uint8Array(body).buffer;
  return withDefaultHeaders(described, { 'Content-Type': mediaType }).clone({ body: sent });
}

/** Keeps Angular from parsing the response, which would round its 64-bit integers. */
export function askForRawResponse(request: HttpRequest<unknown>, mapping: HttpMapping): HttpRequest<unknown> {
  const readsHeaders = isLocking(mapping.response) || isHttpDataMapper(mapping.response);
  // The cache of a server-rendered page drops headers, and an edit that has lost its ETag overwrites unchecked.
  const transferCache = request.transferCache ?? (readsHeaders ? false : undefined);
  return request.clone({
    responseType: mapping.encoding ? 'arraybuffer' : 'text',
    transferCache: mapping.encoding && !transfersBytes() ? false : transferCache,
  });
}

/** Early releases of Angular 21 put the text `[object Object]` in the place of the bytes that they transfer. */
function transfersBytes(): boolean {
  return Number(VERSION.major) > 21 || Number(VERSION.minor) >= 2;
}

/** A format's media type names an encoding as well, so one that says JSON cannot label any other. The charset is the encoding's. */
function mediaTypeOf(serializer: MapperSource, mapping: HttpMapping): string {
  const { encoding } = mapping;
  const format = formatOf(serializer, mapping);
  const mediaType = own(settingsOf(serializer)!.formats, format)?.mediaType ?? 'application/json';
  if (!encoding) return mediaType;
  if (kindOf(mediaType) === 'JSON') return encoding.mediaType;
  const charset = CHARSET.exec(encoding.mediaType)?.[0];
  return charset ? mediaType.replace(CHARSET, '') + charset : mediaType;
}

function isRaw(body: unknown): body is RawBody {
  return [FormData, Blob, ArrayBuffer, URLSearchParams, HttpParams].some((kind) => body instanceof kind);
}

function withDefaultHeaders(request: HttpRequest<unknown>, headers: Record<string, string>): HttpRequest<unknown> {
  const missing = Object.entries(headers).filter(([name]) => !request.headers.has(name));
  return request.clone({ setHeaders: Object.fromEntries(missing) });
}
