import type { SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { httpRefusal } from '../routes/bad-input.js';
import { executionOf } from '../routes/http-arguments.js';
import type { Route } from '../routes/route.js';
import { missingBody } from './body.js';

/** What Express's or Fastify's body parser refused, as a problem. Any other error stays as it is. */
export function translateParserError(
  error: unknown,
  route: Route,
  request: HttpRequest,
  response: HttpResponse,
): unknown {
  const refusal = (reason: SerializationError): unknown =>
    httpRefusal(reason, route, executionOf(route, request, response));
  switch (codeOf(error)) {
    case 'entity.parse.failed':
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      // The parser's own message quotes the input, which may be a secret.
      return refusal(errorOf([{ code: 'syntax', path: [], message: 'The body could not be parsed.' }]));
    case 'FST_ERR_CTP_EMPTY_JSON_BODY':
      return refusal(missingBody());
    case 'entity.too.large':
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return problem(response, 413, 'The body is too large.');
    case 'charset.unsupported':
      return problem(response, 415, 'Send the body in UTF-8.');
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return problem(response, 415, 'This route takes no body of this media type.');
    default:
      return error;
  }
}

function codeOf(error: unknown): string | undefined {
  const { type, code, statusCode } = (error ?? {}) as { type?: string; code?: string; statusCode?: number };
  // Fastify 4 gives the error of `JSON.parse` a status, and no code.
  const isBadJson = error instanceof SyntaxError && statusCode === 400;
  return type ?? code ?? (isBadJson ? 'FST_ERR_CTP_INVALID_JSON_BODY' : undefined);
}
