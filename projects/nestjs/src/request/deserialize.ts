import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/internal.js';
import { checkView, INPUTS, inputsOf, undefinedType } from '../routes/declarations.js';
import type { DeserializeOptions, Input } from '../routes/declarations.js';
import { metadataOf } from '../routes/metadata.js';
import { DeserializePipe, Unread } from './pipe.js';

/**
 * Gives a handler's parameter the body, the query or the path's parameters as a checked instance, or answers 400.
 *
 * @example
 * ```ts
 * @Post()
 * create(@Deserialize(User) user: User, @Deserialize(Options, { from: 'query' }) options: Options) {}
 * ```
 */
export function Deserialize(type: Type, options: DeserializeOptions = {}): ParameterDecorator {
  refuse('@Deserialize', arguments.length > 2 && 'needs parentheses and a type, as in @Deserialize(User).');
  return (prototype, method, index) => {
    const where = `@Deserialize on ${prototype.constructor.name}.${String(method)}`;
    refuse(where, typeof index !== 'number' && 'belongs on a parameter, in place of @Body().');
    checkView(where, options, ['from', 'partial', 'patch']);
    const input: Input = { ...options, type, from: options.from ?? 'body', index };
    refuse(where, undefinedType(type) || problemOf(input));

    const handler = Reflect.get(prototype, method!) as object;
    Reflect.defineMetadata(INPUTS, [input, ...inputsOf(handler)], handler);

    // A ValidationPipe must find no class here, or it would strip and rebuild what has been read.
    const parameterTypes = metadataOf<unknown[]>('design:paramtypes', prototype, method);
    if (parameterTypes) parameterTypes[index] = Object;
    const unread = (_: unknown, execution: ExecutionContext): Unread => new Unread(input, execution);
    createParamDecorator(unread)(DeserializePipe)(prototype, method, index);
  };
}

function problemOf({ from, partial, patch }: Input): string | false {
  if (!/^(body|query|params)$/.test(from)) return "has an unknown from. Write 'body', 'query' or 'params'.";
  return !!patch && (partial || from !== 'body') && 'has patch, which goes with neither partial nor from.';
}
