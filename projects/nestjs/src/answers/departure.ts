import { HttpException, type ExecutionContext } from '@nestjs/common';
import { nodeResponseOf, type HttpResponse } from '../http/platform.js';
import { withHttpArguments } from '../http/http-arguments.js';

const signals = new WeakMap<object, AbortSignal>();

/** A signal that aborts if the client of an HTTP request leaves before it has its response. */
export function departureOf(execution: ExecutionContext): AbortSignal | undefined {
  const given = withHttpArguments(execution).switchToHttp().getResponse<HttpResponse | undefined>();
  const response = given && nodeResponseOf(given);
  if (typeof response?.once !== 'function') return undefined;
  if (signals.has(response)) return signals.get(response);

  const controller = new AbortController();
  const onClose = (): void => {
    // Nest logs any other error as a fault of the server's.
    if (!response.writableEnded) controller.abort(new HttpException('The client has left.', 499));
  };
  if (response.destroyed) onClose();
  else response.once('close', onClose);
  signals.set(response, controller.signal);
  return controller.signal;
}
