import type { ApplicationConfig } from '@nestjs/core';
import { globalInterceptorsOf, instanceOfEnhancer, scopedInterceptorsOf } from '../host/container.js';
import { interceptorsOf } from '../host/enhancers.js';
import type { Handler } from '../host/handlers.js';

/** The instances of the global interceptors and of a handler's own, from the outermost to the innermost. */
export function interceptorChainOf(use: Handler, config: ApplicationConfig): unknown[] {
  return [
    ...globalInterceptorsOf(config),
    ...scopedInterceptorsOf(config).map(({ instance }): unknown => instance),
    ...ownInterceptorsOf(use),
  ];
}

export function ownInterceptorsOf({ module, host, handler }: Handler): unknown[] {
  return interceptorsOf(host, handler).map((entry) => instanceOfEnhancer(module, entry));
}
