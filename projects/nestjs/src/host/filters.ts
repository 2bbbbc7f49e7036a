// Nest has no hook between a guard's exception and the filters, of which it runs only one. But it asks each in turn, from
// the last that was bound, whether the exception is an `instanceof` what it catches. A filter can act when it is asked.
import { Catch, UseFilters, type ArgumentsHost, type ExceptionFilter, type HttpServer } from '@nestjs/common';
import { BaseExceptionFilter, type ExternalContextCreator } from '@nestjs/core';
import { metadataOf } from './metadata.js';
import { microservices, websockets } from './packages.js';
import { sample, type Probe } from './probe.js';

const FILTERS = '__exceptionFilters__';

/** Changes an exception and returns it, or returns another to be sent in its place. */
export type Screen = (exception: unknown) => unknown;

const screening = new WeakSet<object>();

/** A filter that leaves an exception to the next one, once `screen` has seen it. Nest's own filter sends a replacement. */
export function screeningFilter(screen: Screen, adapter: () => HttpServer | undefined): ExceptionFilter {
  let replacement: unknown;

  class Replaced {
    static [Symbol.hasInstance](exception: unknown): boolean {
      const screened = screen(exception);
      replacement = Object.is(screened, exception) ? undefined : screened;
      return replacement !== undefined;
    }
  }

  @Catch(Replaced)
  class ScreeningFilter implements ExceptionFilter {
    catch(_: unknown, host: ArgumentsHost): unknown {
      if (host.getType() === 'http') return new BaseExceptionFilter(adapter()).catch(replacement, host);
      return sendOutsideHttp(replacement, host);
    }
  }

  const filter = new ScreeningFilter();
  screening.add(filter);
  return filter;
}

async function sendOutsideHttp(exception: unknown, host: ArgumentsHost): Promise<unknown> {
  if (host.getType() === 'ws') return new (await websockets())!.BaseWsExceptionFilter().catch(exception, host);
  if (host.getType() === 'rpc') return new (await microservices())!.BaseRpcExceptionFilter().catch(exception, host);
  throw exception;
}

/** Makes a filter the first that a handler asks. It takes the place of one that an earlier application has left there. */
export function bindFirstFilter(handler: object, filter: ExceptionFilter): void {
  const others = metadataOf<object[]>(FILTERS, handler)?.filter((other) => !screening.has(other)) ?? [];
  Reflect.defineMetadata(FILTERS, [...others, filter], handler);
}

/** What becomes of an exception that leaves a resolver. A field resolver has no filters, unless they are turned on. */
export type LastScreen = (exception: unknown, hasFilters: boolean) => unknown;

/** Has a screen see what GraphQL would get from the handlers that have one. */
export function screenResolvers(
  creator: ExternalContextCreator,
  screenOf: (handler: object) => LastScreen | undefined,
): void {
  const create = creator.create.bind(creator);
  creator.create = (...args) => {
    const [, handler, , , , , , options] = args;
    const [resolve, screen] = [create(...args), screenOf(handler)];
    if (!screen) return resolve;
    return (...values: unknown[]) =>
      resolve(...values).catch((exception: unknown) => {
        throw screen(exception, !options || !!options.filters);
      });
  };
}

/** Throws from a handler that has a filter of its own, with Nest's filters and without. */
export async function filterProbe(creator: ExternalContextCreator): Promise<Probe> {
  const steps: unknown[] = [];
  const own: ExceptionFilter = { catch: () => steps.push('own filter') };
  const { host, method, handler } = sample({ onMethod: UseFilters(own) }, () => {
    throw new Error('This tries the exception filters.');
  });
  const screen: Screen = (exception) => (steps.push('screen'), exception);
  bindFirstFilter(
    handler,
    screeningFilter(screen, () => undefined),
  );

  const trial = Object.create(creator) as ExternalContextCreator;
  const call = async (filters: boolean): Promise<unknown> => {
    const unset = [undefined, undefined, undefined, undefined] as const;
    return trial.create(Object.create(host.prototype as object) as object, handler as () => void, method, ...unset, {
      filters,
    })();
  };
  screenResolvers(trial, () => (_, hasFilters) => steps.push(hasFilters ? 'not caught' : 'last screen'));
  for (const filters of [true, false]) await call(filters).catch(() => {});

  return {
    part: 'the way that it picks an exception filter',
    isIntact: () => steps.join() === 'screen,own filter,last screen',
  };
}
