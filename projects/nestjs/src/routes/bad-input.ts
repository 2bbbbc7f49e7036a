import { Logger, UnprocessableEntityException, type ExecutionContext } from '@nestjs/common';
import type { SerializationError } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { issuesToSend, problem } from '../http/problem.js';
import { kindOf } from '../host/handlers.js';
import { microservices, websockets } from '../host/packages.js';
import { withHttpArguments } from '../http/http-arguments.js';
import type { Route } from './route.js';

/** Makes the exception that answers bad input. */
export type Refusal = (error: SerializationError) => unknown;

/** The refusal of a call's transport, unless the application's `exceptionFactory` has another. */
export async function refusalOf(route: Route, execution: ExecutionContext): Promise<Refusal> {
  const type = execution.getType<string>();
  if (type === 'http') return (error) => httpRefusal(error, route, execution);
  const standard = type === 'graphql' ? graphqlError : await messageRefusal(route, type);
  return (error) => {
    // Nobody waits for the answer to an event.
    if (kindOf(route.handler) === 'event') {
      new Logger('SerializerModule').warn(`${route.name} refused an event. ${JSON.stringify(error.message)}`);
    }
    return route.options.exceptionFactory?.(error, withHttpArguments(execution)) ?? standard(error);
  };
}

export function httpRefusal(error: SerializationError, { options }: Route, execution: ExecutionContext): unknown {
  return options.exceptionFactory?.(error, execution) ?? problem(execution.switchToHttp().getResponse(), 400, error);
}

/**
 * GraphQL sends the `extensions` of any error. Nest does not log one of its own exceptions as a fault, and its Apollo
 * driver gives this one the same code.
 */
function graphqlError(error: SerializationError): Error {
  const exception = new UnprocessableEntityException({ message: error.message }, { cause: error });
  return Object.assign(exception, { extensions: { code: 'BAD_USER_INPUT', issues: issuesToSend(error) } });
}

async function messageRefusal(route: Route, transport: string): Promise<Refusal> {
  const Exception = await exceptionClassOf(route, transport);
  return (error) => {
    const exception = new Exception({ status: 'error', message: error.message, issues: issuesToSend(error) });
    return Object.assign(exception, { cause: error });
  };
}

/** Nest knows these by `instanceof`. */
async function exceptionClassOf({ name }: Route, transport: string): Promise<new (body: object) => Error> {
  const Exception = transport === 'ws' ? (await websockets())?.WsException : (await microservices())?.RpcException;
  const needed = transport === 'ws' ? 'websockets' : 'microservices';
  return Exception ?? refuse(name, `cannot refuse bad input, since @nestjs/${needed} does not load.`);
}
