// The keys of Nest's own metadata are the same in versions 10 to 12, but the paths that export them are not.
import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Header,
  HttpCode,
  Next,
  Param,
  Post,
  Query,
  Redirect,
  Render,
  RequestMethod,
  Res,
  SerializeOptions,
  Sse,
  Version,
} from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { sample, type Probe } from './probe.js';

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

/** The versions and hosts by which Nest tells a route from others with its URL. */
export function audienceOf(controller: Class, handler: object): string[] {
  const versions = metadataOf('__version__', handler) ?? metadataOf('__version__', controller);
  return [versions ?? [], metadataOf('host', controller) ?? []].flat().map(String);
}

/** The options of a route's `@SerializeOptions`. A handler's replace its controller's, as in Nest. */
export function transformOptionsOf(controller: object, handler: object): Entries | undefined {
  const optionsOf = (target: object): Entries | undefined => metadataOf('class_serializer:options', target);
  return optionsOf(handler) ?? optionsOf(controller);
}

const handlerWith = (onMethod: MethodDecorator): object => sample({ onMethod }).handler;

function hasBodyWith(decorators: Parameters<typeof sample>[0]): boolean {
  const { host, handler, method } = sample(decorators);
  return returnsBody(host, handler, method);
}

function countOf(find: (host: Class, method: string) => unknown[], onParameter: ParameterDecorator): number {
  const { host, method } = sample({ onParameter });
  return find(host, method).length;
}

export const ROUTE_PROBES: readonly Probe[] = [
  { part: 'the metadata of @Get and its kin', isIntact: () => isHttpHandler(handlerWith(Get())) },
  { part: 'the metadata of @Sse', isIntact: () => sendsEvents(handlerWith(Sse())) },
  {
    part: "the metadata of a handler's parameters",
    isIntact: () =>
      [Body(), createParamDecorator(() => {})()].every(
        (onParameter) => countOf(decoratedParameters, onParameter) === 1 && hasBodyWith({ onParameter }),
      ),
  },
  {
    part: 'the metadata of @Res',
    isIntact: () =>
      hasBodyWith({ onParameter: Res({ passthrough: true }) }) &&
      [Res(), Next()].every((onParameter) => !hasBodyWith({ onParameter })),
  },
  {
    part: 'the metadata of @SerializeOptions',
    isIntact: () => transformOptionsOf({}, handlerWith(SerializeOptions({ version: 2 })))?.version === 2,
  },
  {
    part: 'the metadata of @Render or @Redirect',
    convenience: 'the results of such handlers are serialized as if they were bodies',
    isIntact: () => [Render('page'), Redirect('/')].every((onMethod) => !hasBodyWith({ onMethod })),
  },
  {
    part: 'the metadata of @Body, @Query or @Param',
    convenience: 'there is no warning where one of them takes a model unchecked',
    isIntact: () => [Body(), Query(), Param()].every((decorator) => countOf(uncheckedParameterTypes, decorator) === 1),
  },
  {
    part: "the metadata of a route's method, status or headers",
    convenience: 'OpenAPI may show the wrong status or media type',
    isIntact: () =>
      statusOf(handlerWith(Post())) === 201 &&
      statusOf(handlerWith(HttpCode(202))) === 202 &&
      contentTypeOf(handlerWith(Header('Content-Type', 'text/csv'))) === 'text/csv',
  },
  {
    part: "the metadata of a route's version or host",
    convenience: 'applications that share a cache must give their controllers names of their own',
    isIntact() {
      const { host, handler } = sample({ onClass: Controller({ host: 'a' }), onMethod: Version('2') });
      return audienceOf(host, handler).join() === '2,a';
    },
  },
];
