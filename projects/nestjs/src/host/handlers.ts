import type { ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import { classesOf, type Module } from './container.js';
import { isHttpHandler, metadataOf, methodsOf } from './metadata.js';
import { microservices, websockets, graphql } from './packages.js';
import { sample, type Probe } from './probe.js';

/** What a handler answers. Nobody gets the result of an `event`, and a `field` is a GraphQL field resolver. */
export type HandlerKind = 'http' | 'message' | 'event' | 'gateway' | 'resolver' | 'field';

/** A method that Nest calls, on any transport. */
export interface Handler {
  readonly module: Module;
  readonly host: Class;
  readonly method: string;
  readonly handler: object;
  readonly kind: HandlerKind;
}

/** `PatternHandler.EVENT` of `@nestjs/microservices`. */
const EVENT = 2;

/** The methods of all controllers and providers, whether or not Nest calls them. */
export function methodsIn(modules: ModulesContainer): Omit<Handler, 'kind'>[] {
  return [...modules.values()].flatMap((module) =>
    [...classesOf(module)].flatMap((host) =>
      methodsOf(host).map(([method, handler]) => ({ module, host, method, handler })),
    ),
  );
}

export function handlersIn(modules: ModulesContainer): Handler[] {
  return methodsIn(modules).flatMap((method) => {
    const kind = kindOf(method.handler);
    return kind ? { ...method, kind } : [];
  });
}

/** The packages that set these keys are optional, so their constants cannot be imported. */
export function kindOf(handler: object): HandlerKind | undefined {
  const has = (key: string): boolean => Reflect.hasMetadata(key, handler);
  if (isHttpHandler(handler)) return 'http';
  if (has('microservices:pattern')) {
    return metadataOf('microservices:handler_type', handler) === EVENT ? 'event' : 'message';
  }
  if (has('websockets:message_mapping')) return 'gateway';
  if (has('graphql:resolve_property') || has('graphql:resolve_reference')) return 'field';
  return has('graphql:resolver_type') ? 'resolver' : undefined;
}

/** Tries the decorators of each transport that is installed. */
export async function transportProbes(): Promise<Probe[]> {
  const [messages, gateways, resolvers] = await Promise.all([microservices(), websockets(), graphql()]);
  const marks = (name: string, kind: HandlerKind, decorator: () => MethodDecorator): Probe => ({
    part: `the metadata of ${name}`,
    isIntact: () => kindOf(sample({ onMethod: decorator() }).handler) === kind,
  });
  return [
    messages && marks('@MessagePattern', 'message', () => messages.MessagePattern('probe')),
    messages && marks('@EventPattern', 'event', () => messages.EventPattern('probe') as MethodDecorator),
    gateways && marks('@SubscribeMessage', 'gateway', () => gateways.SubscribeMessage('probe')),
    resolvers && marks("GraphQL's @Query", 'resolver', () => resolvers.Query()),
    resolvers && marks('@ResolveField', 'field', () => resolvers.ResolveField()),
    resolvers && marks('@ResolveReference', 'field', () => resolvers.ResolveReference()),
  ].filter((probe) => !!probe);
}

/** The first pattern of a message handler. */
export function patternOf(handler: object): unknown {
  return metadataOf<unknown[]>('microservices:pattern', handler)?.[0];
}
