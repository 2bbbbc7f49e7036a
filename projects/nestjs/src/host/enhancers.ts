// Where `@UseInterceptors` and `@UsePipes` keep what they bind.
import { UseInterceptors, UsePipes, type NestInterceptor } from '@nestjs/common';
import type { Class } from '../../../core/src/index.js';
import { metadataOf } from './metadata.js';
import { sample, type Probe } from './probe.js';

export const INTERCEPTORS = '__interceptors__';
export const PIPES = '__pipes__';

/** The classes and instances that a class and its handler bind, from the outermost to the innermost. */
export function interceptorsOf(host: Class, handler: object): unknown[] {
  return [host, handler].flatMap((target) => metadataOf<unknown[]>(INTERCEPTORS, target) ?? []);
}

export const ENHANCER_PROBES: readonly Probe[] = [
  {
    part: 'the metadata of @UseInterceptors',
    isIntact() {
      const bound = [1, 2, 3].map((): NestInterceptor => ({ intercept: (_, next) => next.handle() }));
      const [onClass, ...onMethod] = bound;
      const { host, handler } = sample({ onClass: UseInterceptors(onClass), onMethod: UseInterceptors(...onMethod) });
      const found = interceptorsOf(host, handler);
      return bound.every((interceptor, position) => found[position] === interceptor);
    },
  },
  {
    part: 'the metadata of @UsePipes',
    isIntact() {
      const pipe = { transform: (value: unknown): unknown => value };
      return metadataOf<unknown[]>(PIPES, sample({ onClass: UsePipes(pipe) }).host)?.[0] === pipe;
    },
  },
];
