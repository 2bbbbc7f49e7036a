import { isDeepStrictEqual } from 'node:util';
import type { SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { parseJson, planOf, settingsOf } from '../../../core/src/internal.js';
import { textOf } from '../../../core/src/values/charsets.js';
import { isObject } from '../../../core/src/values/inspect.js';
import type { Input } from '../declarations/decorated.js';
import { bodyLimitOf } from '../declarations/options.js';
import { parseMediaType } from '../http/media-type.js';
import { bodyOffers, FORM_TYPE, listMediaTypes, MULTIPART_TYPE, offerNamed, type Offer } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { needsNoBody } from '../routes/needs-no-body.js';
import type { Route } from '../routes/route.js';
import { bytesOf } from './bytes.js';
import { decodeAsLabelled, takesCharset } from './charset.js';
import { readParsedForm } from './form-body.js';
import { multipartOf } from './multipart.js';
import { refuseRounded } from './rounded.js';
import { sentTextOf } from './sent-copy.js';
import type { Source } from './source.js';

const NO_BODY = 'The request has no body.';
const KEEP_DIGITS = 'Send it as a string, or create the Nest application with { rawBody: true }.';

/** Part of a number whose digits a double may not give back: it is long, tiny, has an exponent, or ends in a zero. */
const FRAGILE_NUMBER = /\d[\d.]{15}|\.0{6}|(?:\d[eE][+-]?\d+|\.\d*0)\s*(?:[,\]}]|$)/;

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
  const bytes = await bytesOf(request, response, bodyLimitOf(route.options));
  const text = bytes && decodeAsLabelled(bytes, contentType);
  if (encoding) return encodedBody(text ?? request.body, offer, request);
  if (bytes?.length === 0 || request.headers['content-length'] === '0') return noBody(format);
  const json = text ?? textWithLostDigits(request);
  if (json !== undefined) return { format, data: (mapper) => parseJson(textOf(json), planOf(mapper, 'input')) };
  refuseRounded(request.body, settingsOf(route.serializer)!.maxDepth, KEEP_DIGITS);
  return { format, data: () => request.body };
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

/** The JSON that was sent, if the platform's parser may have lost digits of it, and no middleware has changed the body. */
function textWithLostDigits(request: HttpRequest): string | undefined {
  const text = sentTextOf(request);
  if (text === undefined || !FRAGILE_NUMBER.test(text)) return undefined;
  try {
    return isDeepStrictEqual(JSON.parse(text), request.body) ? text : undefined;
  } catch {
    return undefined;
  }
}

/** `body` is text or bytes, or else what another parser has made of them. */
function encodedBody(body: unknown, { format, essence, encoding }: Offer, request: HttpRequest): Source {
  const isForm = essence === FORM_TYPE;
  if (typeof body === 'string' || body instanceof Uint8Array) {
    return {
      format,
      read: (mapper) =>
        !body.length && !isForm && needsNoBody(mapper) ? mapper.deserialize({}) : mapper.decode(body, encoding),
    };
  }
  const coerce = encoding!.coerce;
  if (!isForm || !isObject(body)) return { format, coerce, data: () => body };
  return { format, coerce, read: (mapper) => readParsedForm(body, mapper, encoding!, sentTextOf(request)) };
}
