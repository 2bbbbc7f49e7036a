// The keys of Nest's own metadata are the same in versions 11 and 12, but the paths that export them are not.
import { RequestMethod } from '@nestjs/common';
import type { Class } from '../../../core/src/index.js';

/** `RouteParamtypes.RESPONSE` and `NEXT`, which start the keys of a route's arguments. */
const RES_OR_NEXT = /^[12]:/;

export function metadataOf<T>(key: string, target: object, property?: string | symbol): T | undefined {
  return (property ? Reflect.getMetadata(key, target, property) : Reflect.getMetadata(key, target)) as T | undefined;
}

export function isHttpHandler(handler: object): boolean {
  return Reflect.hasMetadata('path', handler);
}

export function sendsEvents(handler: object): boolean {
  return Reflect.hasMetadata('__sse__', handler);
}

/** Whether a handler's result is the body, which it is not with `@Res()`, `@Next()`, `@Render()` or `@Redirect()`. */
export function returnsBody(controller: Class, handler: object, name: string): boolean {
  if (Reflect.hasMetadata('__renderTemplate__', handler) || Reflect.hasMetadata('__redirect__', handler)) return false;
  const parameters = Object.keys(metadataOf<object>('__routeArguments__', controller, name) ?? {});
  return !parameters.some((key) => RES_OR_NEXT.test(key)) || !!metadataOf('__responsePassthrough__', controller, name);
}

export function statusOf(handler: object): number {
  return metadataOf('__httpCode__', handler) ?? (metadataOf('method', handler) === RequestMethod.POST ? 201 : 200);
}

/** The media type that `@Header` fixes for a route's responses, if any. */
export function contentTypeOf(handler: object): string | undefined {
  const headers = metadataOf<{ name: string; value: unknown }[]>('__headers__', handler);
  const value = headers?.find(({ name }) => name.toLowerCase() === 'content-type')?.value;
  return typeof value === 'string' ? value : undefined;
}
