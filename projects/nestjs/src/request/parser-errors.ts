import { errorOf } from '../../../core/src/errors/errors.js';
import type { HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { missingBody } from './body.js';

/** What Express's or Fastify's body parser refused, as a problem. Any other error stays as it is. */
export function translateParserError(error: unknown, response: HttpResponse): unknown {
  const { type, code } = (error ?? {}) as { type?: string; code?: string };
  switch (type ?? code) {
    case 'entity.parse.failed':
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      // The parser's own message quotes the input, which may be a secret.
      return problem(response, 400, errorOf([{ code: 'syntax', path: [], message: 'The body could not be parsed.' }]));
    case 'FST_ERR_CTP_EMPTY_JSON_BODY':
      return problem(response, 400, missingBody());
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
