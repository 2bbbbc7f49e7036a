import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { DeserializePipe, Unanswered } from './pipe.js';

/**
 * Gives a handler's parameter the options for its own calls of `wireform/async`: the answers of all the methods with
 * `@Answers`, and a signal that aborts if the client leaves.
 *
 * @example
 * ```ts
 * async import(@Req() upload: Request, @Asking() options: AsyncOptions) {
 *   for await (const row of readRows(lines, upload, csv(), options)) {}
 * }
 * ```
 */
export function Asking(): ParameterDecorator {
  const unanswered = (_: unknown, execution: ExecutionContext): Unanswered => new Unanswered(execution);
  return createParamDecorator(unanswered)(undefined, DeserializePipe);
}
