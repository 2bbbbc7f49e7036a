import type { ExecutionContext } from '@nestjs/common';
import { andThen } from '../answers/waiting.js';
import { isObject } from '../../../core/src/values/inspect.js';
import type { Wrappings } from '../host/messages.js';
import { isRows, mapRows } from './rows.js';
import type { Writer } from './writer.js';

/** What a message handler, a gateway or a resolver answers. */
export function replyOf(result: unknown, writer: Writer, execution: ExecutionContext, wrappings?: Wrappings): unknown {
  const write = (value: unknown): unknown => writer.reply(value, wrappings);
  if (execution.getType<string>() !== 'graphql' || !isRows(result)) return write(result);
  // A subscription's payload holds its value under the name of its field, unless it has a `resolve` of its own.
  const { fieldName } = execution.getArgByIndex<{ fieldName: string }>(3);
  return mapRows(result, (payload) => {
    if (!isObject(payload) || !Object.hasOwn(payload, fieldName)) return write(payload);
    const { [fieldName]: value, ...rest } = payload;
    const others = writer.models(rest) as object;
    return andThen(write(value), (written) => ({ ...others, [fieldName]: written }));
  });
}
