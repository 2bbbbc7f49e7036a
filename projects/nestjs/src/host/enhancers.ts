// Where `@UseInterceptors` and `@UsePipes` keep what they bind.
import { UseInterceptors, UsePipes, type NestInterceptor } from '@nestjs/common';
import type { Class } from '../../../core/src/index.js';
import { metadataOf } from './metadata.js';
import { sample, type Probe } from './probe.js';

const INTERCEPTORS = '__interceptors__';
const PIPES = '__pipes__';

/** The classes and instances that a class or a handler binds by itself. */
export function boundInterceptors(target: object): unknown[] {
  return metadataOf<unknown[]>(INTERCEPTORS, target) ?? [];
}

/** Binds an interceptor to a class or a handler that does not have it yet. */
export function bindInterceptor(target: object, interceptor: object, place: 'outermost' | 'innermost'): void {
  const bound = boundInterceptors(target);
  if (bound.includes(interceptor)) return;
  Reflect.defineMetadata(
    INTERCEPTORS,
    place === 'outermost' ? [interceptor, ...bound] : [...bound, interceptor],
    target,
  );
}

/** Binds a pipe to a class, ahead of its others. */
export function bindFirstPipe(host: Class, pipe: object): void {
  const bound = metadataOf<unknown[]>(PIPES, host) ?? [];
  if (bound[0] !== pipe) Reflect.defineMetadata(PIPES, [pipe, ...bound], host);
}

/** The classes and instances that a class and its handler bind, from the outermost to the innermost. */
export function interceptorsOf(host: Class, handler: object): unknown[] {
  return [host, handler].flatMap(boundInterceptors);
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
