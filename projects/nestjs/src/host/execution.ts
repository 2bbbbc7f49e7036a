import { UseInterceptors, type ExecutionContext, type NestInterceptor } from '@nestjs/common';
import type { ApplicationConfig, ExternalContextCreator } from '@nestjs/core';
import { globalInterceptorsOf } from './container.js';
import { sample, type Probe } from './probe.js';

/** Nest gives all the interceptors of a call the same execution context, on which they keep what they share. */
export async function executionProbes(creator: ExternalContextCreator, config: ApplicationConfig): Promise<Probe[]> {
  // Only a module that is loaded lazily finds global interceptors in place, and those must not see a made-up call.
  if (globalInterceptorsOf(config).length) return [];
  const seen: ExecutionContext[] = [];
  const noting = (): NestInterceptor => ({ intercept: (execution, next) => (seen.push(execution), next.handle()) });
  const { host, method, handler } = sample({ onClass: UseInterceptors(noting()), onMethod: UseInterceptors(noting()) });
  const call = async (): Promise<unknown> => {
    const instance = Object.create(host.prototype as object) as object;
    const only = { interceptors: true, guards: false, filters: false };
    return creator.create(instance, handler as () => void, method, undefined, undefined, undefined, undefined, only)();
  };
  await call().catch(() => {});
  return [{ part: "the execution context of a call's interceptors", isIntact: () => !!seen[0] && seen[0] === seen[1] }];
}
