import {
  createParamDecorator,
  type ExecutionContext,
  type PipeTransform,
  type Type as Constructor,
} from '@nestjs/common';
import type { Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { checkView, INPUTS, inputsOf, checkType } from '../declarations/decorated.js';
import type { DeserializeOptions, Input } from '../declarations/decorated.js';
import { metadataOf } from '../host/metadata.js';
import { holderOf } from '../declarations/one-key.js';
import { rememberHandler } from '../declarations/wrapped.js';
import { DeserializePipe, Unread } from './pipe.js';

/** A pipe, or its class for Nest to make. */
type Pipe = PipeTransform | Constructor<PipeTransform>;

/**
 * Gives a handler's parameter its input as a checked value: a request's body, query, path parameters or headers, a
 * message's data, or a resolver's arguments. Bad input is refused with its issues. Pipes get the checked value.
 *
 * @example
 * ```ts
 * @Put(':id')
 * update(@Deserialize(integer, { from: 'params', key: 'id' }) id: number, @Deserialize(User, {}, UniqueName) user: User) {}
 * ```
 */
export function Deserialize(type: Type, options?: DeserializeOptions, ...pipes: Pipe[]): ParameterDecorator;
/** Reads the body or the message's data, and gives the checked value to these pipes. */
export function Deserialize(type: Type, ...pipes: Pipe[]): ParameterDecorator;
export function Deserialize(type: Type, ...rest: unknown[]): ParameterDecorator {
  if (typeof rest[1] === 'number') refuse('@Deserialize', 'needs parentheses and a type, as in @Deserialize(User).');
  const [options = {}, ...pipes] = (isPipe(rest[0]) ? [{}, ...rest] : rest) as [DeserializeOptions?, ...Pipe[]];
  return (prototype, method, index) => {
    const where = `@Deserialize on ${prototype.constructor.name}.${String(method)}`;
    if (typeof index !== 'number') refuse(where, 'belongs on a parameter, in place of @Body().');
    checkView(where, options, ['from', 'key', 'optional', 'partial', 'patch']);
    checkType(where, type);
    checkSource(where, options);
    if (!pipes.every(isPipe)) refuse(where, 'takes only pipes after its options. One may not be loaded yet.');

    const { from = 'body', key, optional = false } = options;
    const parameterTypes = metadataOf<unknown[]>('design:paramtypes', prototype, method);
    const input: Input = {
      ...options,
      from: from === 'payload' ? 'body' : from,
      type: key === undefined ? type : holderOf(key, type, optional),
      valueType: type,
      parameterType: parameterTypes?.[index],
      index,
    };
    const handler = Reflect.get(prototype, method!) as object;
    Reflect.defineMetadata(INPUTS, [input, ...inputsOf(handler)], handler);
    rememberHandler(prototype, method!, handler);

    // A ValidationPipe must find no class here, or it would strip and rebuild what has been read.
    if (parameterTypes) parameterTypes[index] = Object;
    const unread = (_: unknown, execution: ExecutionContext): Unread => new Unread(input, execution);
    createParamDecorator(unread)(key, DeserializePipe, ...pipes)(prototype, method, index);
  };
}

const SOURCES: readonly string[] = ['body', 'query', 'params', 'headers', 'payload'];

function checkSource(where: string, { from = 'body', key, optional, partial, patch }: DeserializeOptions): void {
  if (!SOURCES.includes(from)) refuse(where, `has an unknown from. Write one of: ${SOURCES.join(', ')}.`);
  if (patch && (partial || (from !== 'body' && from !== 'payload')))
    refuse(where, 'has patch, which goes with neither partial nor from.');
  if (key !== undefined && (typeof key !== 'string' || !key))
    refuse(where, "needs a name for its key, as in key: 'id'.");
  if (optional && key === undefined) refuse(where, 'has optional, but no key. Make the fields of its model optional.');
}

function isPipe(value: unknown): boolean {
  const instance = (typeof value === 'function' ? value.prototype : value) as Partial<PipeTransform> | undefined;
  return typeof instance?.transform === 'function';
}
