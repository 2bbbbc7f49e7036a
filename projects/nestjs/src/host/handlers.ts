import type { ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import { classIn, type Module } from './container.js';
import { isHttpHandler, metadataOf, methodsOf } from './metadata.js';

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

export function handlersIn(modules: ModulesContainer): Handler[] {
  const handlers: Handler[] = [];
  for (const module of modules.values()) {
    for (const host of new Set([...module.controllers.values(), ...module.providers.values()].map(classIn))) {
      for (const [method, handler] of host ? methodsOf(host) : []) {
        const kind = kindOf(handler);
        if (kind) handlers.push({ module, host: host!, method, handler, kind });
      }
    }
  }
  return handlers;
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
