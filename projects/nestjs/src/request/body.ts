import type { Encoding, SerializationError } from '../../../core/src/index.js';
import { errorOf, isObject, parseJson, settingsOf, textOf } from '../../../core/src/internal.js';
import { bodyOffers, essenceOf, listMediaTypes, type Offer } from '../http/offers.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import type { Input } from '../routes/declarations.js';
import type { Route } from '../routes/route.js';
import { bytesOf } from './bytes.js';
import { refuseRounded } from './rounded.js';

const DEFAULT_LIMIT = 1024 * 1024;

/** A body as `data`, or as `bytes` for its encoding to decode. */
export interface Body {
  readonly format?: string | null;
  readonly data?: unknown;
  readonly coerce?: boolean;
  readonly bytes?: string | Uint8Array;
  readonly encoding?: Encoding;
}

export async function bodyOf(request: HttpRequest, response: HttpResponse, input: Input, route: Route): Promise<Body> {
  const { mediaType, format, encoding } = offerOf(request, response, bodyOffers(input, route.offers));
  const bytes = await bytesOf(request, response, route.options.bodyLimit ?? DEFAULT_LIMIT);
  if (encoding) {
    const encoded = bytes ?? textAgain(request.body, mediaType);
    return encoded === undefined
      ? { format, data: request.body, coerce: encoding.coerce }
      : { format, bytes: encoded, encoding };
  }
  if (bytes?.length === 0 || request.headers['content-length'] === '0') throw missingBody();
  if (bytes) return { format, data: parseJson(textOf(bytes)) };
  refuseRounded(request.body, settingsOf(route.serializer)!.maxDepth);
  return { format, data: request.body };
}

export function missingBody(): SerializationError {
  return errorOf([{ code: 'missing', path: [], message: 'The request has no body.' }]);
}

function offerOf({ headers }: HttpRequest, response: HttpResponse, offers: readonly Offer[]): Offer {
  const { 'content-type': contentType = '', 'content-length': length, 'transfer-encoding': isChunked } = headers;
  if (!contentType && !Number(length) && !isChunked) throw missingBody();
  const mediaType = essenceOf(contentType);
  const offer = offers.find((offer) => offer.mediaType === mediaType);
  if (!offer) throw problem(response, 415, `Send the body as one of: ${listMediaTypes(offers)}.`);
  if (/;\s*charset=(?!"?(utf-?8|utf-16|us-ascii)\b)/i.test(contentType)) {
    throw problem(response, 415, 'Send the body in UTF-8.');
  }
  return offer;
}

/** The text of a body that another parser took first. Fastify's form parser leaves nested keys for the encoding to read. */
function textAgain(body: unknown, mediaType: string): string | undefined {
  if (typeof body === 'string') return body;
  if (!isObject(body) || mediaType !== 'application/x-www-form-urlencoded') return undefined;
  const pairs = Object.entries(body).flatMap(([key, value]) => [value].flat().map((item) => [key, item]));
  return pairs.every(([, item]) => typeof item === 'string')
    ? String(new URLSearchParams(pairs as string[][]))
    : undefined;
}
