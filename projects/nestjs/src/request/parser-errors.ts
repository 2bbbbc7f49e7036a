import type { ExecutionContext } from '@nestjs/common';
import type { SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { parserFaultOf } from '../host/parser-faults.js';
import type { HttpRequest, HttpResponse } from '../http/platform.js';
import { problem } from '../http/problem.js';
import { httpRefusal } from '../routes/bad-input.js';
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
  switch (parserFaultOf(error)) {
    case 'syntax':
      // The parser's own message quotes the input, which may be a secret.
      return refusal(errorOf([{ code: 'syntax', path: [], message: 'The body could not be parsed.' }]));
    case 'empty':
      return refusal(missingBody());
    case 'size':
      return problem(response, 413, 'The body is too large.');
    case 'charset':
      return problem(response, 415, 'Send the body in UTF-8.');
    case 'media type':
      return problem(response, 415, 'This route takes no body of this media type.');
    default:
      return error;
  }
}

/** The execution that Nest would have made for a request that its platform refused before routing it. */
function executionOf({ host, handler }: Route, request: object, response: object): ExecutionContext {
  const args = [request, response];
  const http = { getRequest: () => request, getResponse: () => response, getNext: () => undefined };
  const elsewhere = { getData: () => undefined, getContext: () => undefined, getClient: () => undefined };
  return {
    getType: () => 'http',
    getClass: () => host,
    getHandler: () => handler,
    getArgs: () => args,
    getArgByIndex: (index: number) => args[index],
    switchToHttp: () => http,
    switchToRpc: () => elsewhere,
    switchToWs: () => ({ ...elsewhere, getPattern: () => '' }),
  } as unknown as ExecutionContext;
}
