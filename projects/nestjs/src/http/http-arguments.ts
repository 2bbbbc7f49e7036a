import type { ExecutionContext } from '@nestjs/common';
import { Readable } from 'node:stream';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';

/**
 * An execution whose `switchToHttp()` tells the truth. Nest's own gives the handler's first argument as the request,
 * on any transport, and in a microservice that is the message, which its sender wrote.
 */
export function withHttpArguments(execution: ExecutionContext): ExecutionContext {
  if (execution.getType() === 'http') return execution;
  const [request, response] = exchangeOf(execution);
  const http = { getRequest: () => request, getResponse: () => response, getNext: () => undefined };
  return Object.assign(Object.create(execution) as ExecutionContext, { switchToHttp: () => http });
}

/** A reference resolver has no `args` before its context. Where there is none, the execution stands for it. */
export function graphqlContextOf(execution: ExecutionContext): object {
  const args = execution.getArgs<(object | undefined)[]>();
  return args[args.length === 3 ? 1 : 2] ?? execution;
}

function exchangeOf(execution: ExecutionContext): [request: object, response?: unknown] {
  const args = execution.getArgs<unknown[]>();
  // The first argument of a gateway is its socket, on which only the server's own code can have put a user.
  if (execution.getType() === 'ws') return [{ ...emptyRequest(), ...(args[0] as object) }];
  if (execution.getType<string>() !== 'graphql') return [emptyRequest()];

  const { req, request, res, reply } = graphqlContextOf(execution) as Record<string, Entries | undefined>;
  const real = [req, request, reply?.request].find(isRequest);
  return real ? [real, res ?? reply ?? real.res] : [emptyRequest()];
}

/** The context of a subscription may be what its client sent on connecting, but no client can send a stream. */
function isRequest(value: unknown): value is Entries {
  return isObject(value) && (value.raw ?? value) instanceof Readable;
}

function emptyRequest(): object {
  const none = (): undefined => undefined;
  return { headers: {}, query: {}, params: {}, cookies: {}, get: none, header: none };
}
