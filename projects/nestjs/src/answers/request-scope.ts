import type { ExecutionContext } from '@nestjs/common';
import { ContextIdFactory, type ContextId } from '@nestjs/core';
import { patternOf } from '../host/handlers.js';
import type { Provided } from '../host/providers.js';
import { graphqlContextOf } from '../http/http-arguments.js';

/** The contexts of the requests for which Nest has made none, since their handlers are not request-scoped. */
const contexts = new WeakMap<object, ContextId>();

/** A provider's instance for one call. Of a request-scoped one, it is the same that the handler has. */
export function instanceFor(provided: Provided, execution: ExecutionContext): Promise<object> {
  const contextId = provided.isPerRequest() ? contextIdFor(provided, execution) : undefined;
  return provided.moduleRef.resolve<object>(provided.token, contextId, { strict: true });
}

function contextIdFor(provided: Provided, execution: ExecutionContext): ContextId {
  const request = requestOf(execution);
  // A socket outlives its messages.
  const owner = ['http', 'graphql'].includes(execution.getType()) ? request : execution;
  if (contexts.has(owner)) return contexts.get(owner)!;

  const find = (): ContextId => ContextIdFactory.getByRequest(request, ['raw', 'req']);
  const contextId = find();
  contexts.set(owner, contextId);
  // Nest gives the same one twice only if it has made it itself.
  if (contextId !== find()) {
    const { payload } = contextId;
    const injected = provided.isDurable() ? payload : Object.assign(request, payload);
    provided.moduleRef.registerRequestByContextId(injected, contextId);
  }
  return contextId;
}

/** What Nest injects as `REQUEST` on each transport. */
function requestOf(execution: ExecutionContext): object {
  const args = execution.getArgs<object[]>();
  switch (execution.getType<string>()) {
    case 'graphql':
      return graphqlContextOf(execution);
    case 'rpc': {
      const [pattern, [data, context]] = [patternOf(execution.getHandler()), args];
      return { pattern, data, context, getPattern: () => pattern, getData: () => data, getContext: () => context };
    }
    default:
      return args[0];
  }
}
