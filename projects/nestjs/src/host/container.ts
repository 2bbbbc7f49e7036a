// Nest exports its container and its configuration, but documents neither their members nor those of a module.
import type { NestInterceptor } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';

export type Module = NonNullable<ReturnType<ModulesContainer['get']>>;
export type Wrapper = NonNullable<ReturnType<Module['providers']['get']>>;

/** The class that Nest builds for a provider. A value or a factory has none. */
export function classIn({ metatype, inject }: Wrapper): Class | undefined {
  return !inject && metatype?.prototype ? (metatype as Class) : undefined;
}

/** The providers of all modules, and the classes that their decorators bind. */
export function wrappersIn(modules: ModulesContainer): Wrapper[] {
  return [...modules.values()].flatMap((module) => [...module.providers.values(), ...module.injectables.values()]);
}

/** Nest fetches an interceptor of any scope by this method, and offers no hook for those made for one request. */
export function onEachInstance(wrapper: Wrapper, visit: (instance: unknown) => void): void {
  const fetch = wrapper.getInstanceByContextId.bind(wrapper);
  wrapper.getInstanceByContextId = (...args) => {
    const host = fetch(...args);
    if (host?.isResolved) visit(host.instance);
    return host;
  };
}

/** Gives a module the instance of an interceptor that was bound to one of its classes after Nest had scanned them. */
export function provideInterceptor(module: Module, type: Class, useValue: NestInterceptor): void {
  if (!module.injectables.has(type)) module.addInjectable({ provide: type, useValue }, 'interceptor');
}

/** The global interceptors of the default scope, from the outermost to the innermost. */
export function globalInterceptorsOf(config: ApplicationConfig): readonly NestInterceptor[] {
  return config.getGlobalInterceptors();
}

/** The global interceptors of other scopes. Nest puts them inside all those of the default scope. */
export function scopedInterceptorsOf(config: ApplicationConfig): readonly Wrapper[] {
  return config.getGlobalRequestInterceptors();
}

/** Makes a provider's interceptor the innermost of the global ones, of any scope. */
export function addInnermostInterceptor(
  config: ApplicationConfig,
  modules: ModulesContainer,
  interceptor: NestInterceptor,
): void {
  config.addGlobalInterceptor(interceptor);
  if (!scopedInterceptorsOf(config).length) return;
  const owner = [...modules.values()].find((module) => module.providers.has(interceptor.constructor))!;
  config.addGlobalRequestInterceptor(owner.getProviderByKey(interceptor.constructor));
}
