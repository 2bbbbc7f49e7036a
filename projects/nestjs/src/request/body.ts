import type { SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { parseJson, planOf, settingsOf, type Plan } from '../../../core/src/internal.js';
import { textOf } from '../../../core/src/values/charsets.js';
import { isObject } from '../../../core/src/values/inspect.js';
import type { Input } from '../declarations/decorated.js';
import { bodyLimitOf } from '../declarations/options.js';
import { parseMediaType, type MediaType } from '../http/media-type.js';
import { bodyOffers, FORM_TYPE, listMediaTypes, MULTIPART_TYPE, offerNamed, type Offer } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { needsNoBody } from '../routes/needs-no-body.js';
import type { Route } from '../routes/route.js';
import { bytesOf } from './bytes.js';
import { decodeAsLabelled, needsDecoding, takesCharset } from './charset.js';
import { readParsedForm } from './form-body.js';
import { multipartOf } from './multipart.js';
import { refuseRounded } from './rounded.js';
import { rawBodyOf, sentTextOf } from './sent-copy.js';
import { isUnchanged, mayHaveLostDigits, withSentDigits } from './sent-digits.js';
import type { Source } from './source.js';

const NO_BODY = 'The request has no body.';
const AS_STRING = 'Send it as a string.';
const KEEP_DIGITS = 'Send it as a string, or create the Nest application with { rawBody: true }.';

export async function bodyOf(
  request: HttpRequest,
  response: HttpResponse,
  input: Input,
  route: Route,
): Promise<Source> {
  const offers = bodyOffers(input, route.offers);
  const contentType = parseMediaType(request.headers['content-type'] ?? '');
  const offer = offerNamed(contentType, offers);
  if (!offer) {
    // Clients label even a body that is not there, and with any type.
    if (hasNoBody(request)) return noBody(offers[0].format);
    const fields = contentType.essence === MULTIPART_TYPE && !input.patch && multipartOf(request, input, route);
    if (fields) return fields;
    throw problem(response, 415, `Send the body as one of: ${listMediaTypes(offers)}.`);
  }
  if (!takesCharset(offer, contentType)) throw problem(response, 415, 'Send the body in UTF-8.');

  const { format, encoding } = offer;
  const bytes = rawBytesToRead(request, offer) ?? (await bytesOf(request, response, bodyLimitOf(route.options)));
  const text = bytes && decodeAsLabelled(bytes, contentType);
  if (encoding) return encodedBody(text ?? request.body, offer, request);
  if ((bytes ?? rawBodyOf(request))?.length === 0 || request.headers['content-length'] === '0') return noBody(format);
  if (text !== undefined) return { format, data: (mapper) => parseJson(textOf(text), planOf(mapper, 'input')) };
  return { format, data: (mapper) => parsedJsonOf(request, contentType, planOf(mapper, 'input'), route) };
}

/** The bytes of `rawBody: true` must not take the place of a parsed body, which the application may have changed. */
function rawBytesToRead(request: HttpRequest, { encoding, essence }: Offer): Buffer | undefined {
  const [raw, { body }] = [rawBodyOf(request), request];
  if (!raw || body === undefined) return raw;
  if (!encoding || essence === FORM_TYPE || Buffer.isBuffer(body)) return undefined;
  // What a parser of the application's makes of XML or CSV is in that parser's own shape, which no model describes.
  return typeof body !== 'string' || body === raw.toString() ? raw : undefined;
}

/** The body that the platform has parsed, as it is now, with the digits that the parser has lost. */
function parsedJsonOf(request: HttpRequest, contentType: MediaType, plan: Plan, route: Route): unknown {
  const { maxDepth } = settingsOf(route.serializer)!;
  const raw = rawBodyOf(request);
  const sent = raw && needsDecoding(contentType) ? textOf(decodeAsLabelled(raw, contentType)) : sentTextOf(request);
  let { body } = request;
  if (sent !== undefined && mayHaveLostDigits(sent)) {
    if (isUnchanged(body, sent)) return parseJson(sent, plan);
    if (raw) body = withSentDigits(body, sent, plan, maxDepth);
  }
  refuseRounded(body, maxDepth, raw ? AS_STRING : KEEP_DIGITS);
  return body;
}

export function missingBody(message = NO_BODY): SerializationError {
  return errorOf([{ code: 'missing', path: [], message }]);
}

export function noBody(format: Source['format'], message = NO_BODY): Source {
  return {
    format,
    data(mapper) {
      if (!needsNoBody(mapper)) throw missingBody(message);
      return {};
    },
  };
}

/** `body` is text or bytes, or else what another parser has made of them. */
function encodedBody(body: unknown, { format, essence, encoding }: Offer, request: HttpRequest): Source {
  const isForm = essence === FORM_TYPE;
  if (typeof body === 'string' || body instanceof Uint8Array) {
    return {
      format,
      read: (reader) =>
        !body.length && !isForm && needsNoBody(reader.mapper) ? reader.deserialize({}) : reader.decode(body, encoding!),
    };
  }
  const coerce = encoding!.coerce;
  if (!isForm || !isObject(body)) return { format, coerce, data: () => body };
  return { format, coerce, read: (reader) => readParsedForm(body, reader, encoding!, sentTextOf(request)) };
}
