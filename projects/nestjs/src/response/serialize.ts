import { UseInterceptors } from '@nestjs/common';
import type { Type } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isOptions } from '../../../core/src/internal.js';
import { checkView, OUTPUT, checkType, type SerializeOptions } from '../declarations/decorated.js';
import { rememberHandler } from '../declarations/wrapped.js';
import { isController } from '../host/metadata.js';
import { SerializerInterceptor } from './interceptor.js';

/**
 * Serializes what a handler, or each handler of a controller, returns. With a type, that type shapes the result, or
 * each item of a list. Without one, each model in the result is written by its own class.
 *
 * @example
 * ```ts
 * @Get(':id')
 * @Serialize(User, { groups: ['detail'] })
 * find(@Param('id') id: string) {}
 * ```
 */
export function Serialize(type?: Type, options?: SerializeOptions): ClassDecorator & MethodDecorator;
/** Serializes each model in the result by its own class, or by the type that the controller's `@Serialize` names. */
export function Serialize(options: SerializeOptions): ClassDecorator & MethodDecorator;
export function Serialize(...args: [(Type | SerializeOptions)?, SerializeOptions?]): ClassDecorator & MethodDecorator {
  const isUncalled = args.length > 2 || isController(args[0]);
  if (isUncalled) refuse('@Serialize', 'needs parentheses, as in @Serialize(User) or @Serialize().');
  const [type, options = {}] = (isOptions(args[0]) ? [undefined, args[0]] : args) as [Type?, SerializeOptions?];
  return (target: object, method?: string | symbol, descriptor?: PropertyDescriptor) => {
    const name = method ? `${target.constructor.name}.${String(method)}` : (target as { name: string }).name;
    if (args.length > 0) checkType(`@Serialize on ${name}`, args[0]);
    checkView(`@Serialize on ${name}`, options, ['select']);
    Reflect.defineMetadata(OUTPUT, { ...options, ...(type && { type }) }, (descriptor?.value as object) ?? target);
    if (method) rememberHandler(target, method, descriptor!.value as object);
    UseInterceptors(SerializerInterceptor)(target, method!, descriptor!);
  };
}
