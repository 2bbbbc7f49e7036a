import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { checkView, INPUTS, inputsOf, checkType } from '../declarations/decorated.js';
import type { DeserializeOptions, Input } from '../declarations/decorated.js';
import { metadataOf } from '../declarations/metadata.js';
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
  if (arguments.length > 2) refuse('@Deserialize', 'needs parentheses and a type, as in @Deserialize(User).');
  return (prototype, method, index) => {
    const where = `@Deserialize on ${prototype.constructor.name}.${String(method)}`;
    if (typeof index !== 'number') refuse(where, 'belongs on a parameter, in place of @Body().');
    checkView(where, options, ['from', 'partial', 'patch']);
    const input: Input = { ...options, type, from: options.from ?? 'body', index };
    checkType(where, type);
    checkSource(where, input);

    const handler = Reflect.get(prototype, method!) as object;
    Reflect.defineMetadata(INPUTS, [input, ...inputsOf(handler)], handler);

    // A ValidationPipe must find no class here, or it would strip and rebuild what has been read.
    const parameterTypes = metadataOf<unknown[]>('design:paramtypes', prototype, method);
    if (parameterTypes) parameterTypes[index] = Object;
    const unread = (_: unknown, execution: ExecutionContext): Unread => new Unread(input, execution);
    createParamDecorator(unread)(DeserializePipe)(prototype, method, index);
  };
}

const SOURCES: readonly string[] = ['body', 'query', 'params'];

function checkSource(where: string, { from, partial, patch }: Input): void {
  if (!SOURCES.includes(from)) refuse(where, "has an unknown from. Write 'body', 'query' or 'params'.");
  if (patch && (partial || from !== 'body')) refuse(where, 'has patch, which goes with neither partial nor from.');
}
