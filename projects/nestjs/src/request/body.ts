import type { Mapper, SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { parseJson, planOf, settingsOf } from '../../../core/src/internal.js';
import { textOf } from '../../../core/src/values/charsets.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { parseMediaType } from '../http/media-type.js';
import { bodyOffers, FORM_TYPE, listMediaTypes, offerNamed, type Offer } from '../http/offers.js';
import { hasNoBody, type HttpRequest, type HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import type { Input } from '../declarations/decorated.js';
import type { Route } from '../routes/route.js';
import { needsNoBody } from '../routes/needs-no-body.js';
import { bytesOf } from './bytes.js';
import { decodeAsLabelled, takesCharset } from './charset.js';
import { formTextOf, withNestedNames } from './nested-names.js';
import { refuseRounded } from './rounded.js';
import type { Source } from './source.js';

const DEFAULT_LIMIT = 1024 * 1024;

export async function bodyOf(
  request: HttpRequest,
  response: HttpResponse,
  input: Input,
  route: Route,
): Promise<Source> {
  const offers = bodyOffers(input, route.offers);
  const contentType = parseMediaType(request.headers['content-type'] ?? '');
  const offer = offerNamed(contentType, offers);
  // Clients label even a body that is not there, and with any type.
  if (!offer && hasNoBody(request)) return noBody(offers[0]);
  if (!offer) throw problem(response, 415, `Send the body as one of: ${listMediaTypes(offers)}.`);
  if (!takesCharset(offer, contentType)) throw problem(response, 415, 'Send the body in UTF-8.');

  const { format, encoding } = offer;
  const bytes = await bytesOf(request, response, route.options.bodyLimit ?? DEFAULT_LIMIT);
  const text = bytes && decodeAsLabelled(bytes, contentType);
  if (encoding) return encodedBody(text ?? request.body, offer);
  if (bytes?.length === 0 || request.headers['content-length'] === '0') return noBody(offer);
  if (text !== undefined) return { format, data: (mapper) => parseJson(textOf(text), planOf(mapper, 'input')) };
  refuseRounded(request.body, settingsOf(route.serializer)!.maxDepth);
  return { format, data: () => request.body };
}

export function missingBody(): SerializationError {
  return errorOf([{ code: 'missing', path: [], message: 'The request has no body.' }]);
}

function noBody({ format }: Offer): Source {
  return {
    format,
    data(mapper) {
      if (!needsNoBody(mapper)) throw missingBody();
      return {};
    },
  };
}

/** `body` is text or bytes, or else what another parser has made of them. */
function encodedBody(body: unknown, { format, essence, encoding }: Offer): Source {
  if (typeof body === 'string' || body instanceof Uint8Array) {
    const isForm = essence === FORM_TYPE;
    return {
      format,
      read: (mapper) =>
        !body.length && !isForm && needsNoBody(mapper) ? mapper.deserialize({}) : mapper.decode(body, encoding),
    };
  }
  if (essence !== FORM_TYPE || !isObject(body)) return { format, coerce: encoding!.coerce, data: () => body };

  const asForm = (mapper: Mapper<unknown>): unknown => mapper.decode(formTextOf(Object.entries(body)), encoding);
  const isFlat = Object.values(body).every((value) => [value].flat().every((item) => typeof item === 'string'));
  if (isFlat) return { format, read: asForm };
  // Express has nested the brackets. Its reading stands where it is sound, and the form's own knows more spellings.
  return {
    format,
    coerce: encoding!.coerce,
    read(mapper) {
      const result = mapper.tryDeserialize(withNestedNames(body, mapper, encoding!));
      if (result.isOk()) return result.value;
      const { value, issues } = mapper.salvage(formTextOf(Object.entries(body)), { encoding });
      if (issues.length) throw result.error;
      return value;
    },
  };
}
