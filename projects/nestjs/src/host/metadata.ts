// The keys of Nest's own metadata are the same in versions 10 to 12, but the paths that export them are not.
import { RequestMethod } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';

/** `RouteParamtypes.RESPONSE` and `NEXT`, which start the keys of a route's arguments. */
const RES_OR_NEXT = /^[12]:/;

/** `BODY`, `QUERY` and `PARAM`. A message's payload has the body's number. */
const INPUT = /^[345]:/;

export const ROUTE_ARGUMENTS = '__routeArguments__';

/** What one decorator says of a parameter. `data` is the key that it names. */
export interface RouteArgument {
  readonly index: number;
  readonly data?: string;
  readonly pipes: readonly unknown[];
  readonly schema?: unknown;
}

export function metadataOf<T>(key: string, target: object, property?: string | symbol): T | undefined {
  return (property ? Reflect.getMetadata(key, target, property) : Reflect.getMetadata(key, target)) as T | undefined;
}

export function isHttpHandler(handler: object): boolean {
  return Reflect.hasMetadata('path', handler);
}

export function methodsOf(controller: Class): [string, object][] {
  const prototype = controller.prototype as Record<string, object>;
  return new MetadataScanner().getAllMethodNames(prototype).map((name) => [name, prototype[name]]);
}

/** Methods are decorated before their class, so this holds even where `@Controller` has not run yet. */
export function isController(value: unknown): boolean {
  if (typeof value !== 'function' || !value.prototype) return false;
  return methodsOf(value as Class).some(([, handler]) => isHttpHandler(handler));
}

export function sendsEvents(handler: object): boolean {
  return Reflect.hasMetadata('__sse__', handler);
}

/** Whether a handler's result is the body, which it is not with `@Res()`, `@Next()`, `@Render()` or `@Redirect()`. */
export function returnsBody(controller: Class, handler: object, name: string): boolean {
  if (Reflect.hasMetadata('__renderTemplate__', handler) || Reflect.hasMetadata('__redirect__', handler)) return false;
  const parameters = Object.keys(metadataOf<object>(ROUTE_ARGUMENTS, controller, name) ?? {});
  return !parameters.some((key) => RES_OR_NEXT.test(key)) || !!metadataOf('__responsePassthrough__', controller, name);
}

/** The position of a handler's parameter, once for each decorator that gives it a value. */
export function decoratedParameters(controller: Class, name: string): number[] {
  const parameters = metadataOf<Record<string, RouteArgument>>(ROUTE_ARGUMENTS, controller, name);
  return Object.values(parameters ?? {}).map(({ index }) => index);
}

/** The classes of the parameters that `@Body()` and its kin fill, with no pipe or schema of their own. */
export function uncheckedParameterTypes(controller: Class, name: string): unknown[] {
  const parameters = metadataOf<Record<string, RouteArgument>>(ROUTE_ARGUMENTS, controller, name) ?? {};
  const types = metadataOf<unknown[]>('design:paramtypes', controller.prototype as object, name) ?? [];
  return Object.entries(parameters)
    .filter(([key, { pipes, schema }]) => INPUT.test(key) && !pipes?.length && !schema)
    .map(([, { index }]) => types[index]);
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
