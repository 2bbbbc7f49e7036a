// Nest exports its container and its configuration, but documents neither their members nor those of a module.
import type { InjectionToken, NestInterceptor, PipeTransform } from '@nestjs/common';
import { ApplicationConfig, ContextIdFactory, type ModulesContainer } from '@nestjs/core';
import type { Class } from '../../../core/src/index.js';
import type { Probe } from './probe.js';

export type Module = NonNullable<ReturnType<ModulesContainer['get']>>;
export type Wrapper = NonNullable<ReturnType<Module['providers']['get']>>;

/** The class that Nest builds for a provider. A value or a factory has none. */
export function classIn({ metatype, inject }: Wrapper): Class | undefined {
  return !inject && metatype?.prototype ? (metatype as Class) : undefined;
}

export function controllersOf(module: Module): Class[] {
  return [...module.controllers.keys()] as Class[];
}

/** The classes that Nest builds for a module's controllers and providers. */
export function classesOf({ controllers, providers }: Module): Set<Class> {
  return new Set([...controllers.values(), ...providers.values()].flatMap((wrapper) => classIn(wrapper) ?? []));
}

export function provides({ controllers, providers }: Module, token: InjectionToken): boolean {
  return providers.has(token) || controllers.has(token);
}

/** What a module provides under a token, if that is a value or has been built. */
export function valueIn({ providers }: Module, token: InjectionToken): unknown {
  return providers.get(token)?.instance ?? undefined;
}

export function importsOf({ imports }: Module): Module[] {
  return [...imports];
}

/** The import from which a module gets a token. */
export function exporterOf(module: Module, token: InjectionToken): Module | undefined {
  return importsOf(module).find(({ exports }) => exports.has(token));
}

/** Whether a provider is request-scoped, or injects what is. */
export function isPerRequest({ providers }: Module, token: InjectionToken): boolean {
  return providers.get(token)?.isDependencyTreeStatic() === false;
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

/** What a module has built for a class that one of its decorators binds. Anything else is an instance already. */
export function instanceOfEnhancer({ injectables }: Module, enhancer: unknown): unknown {
  return injectables.get(enhancer as Class)?.instance ?? enhancer;
}

/** Makes a pipe the first of the global ones, unless one of its class is among them. */
export function addFirstPipe(config: ApplicationConfig, pipe: PipeTransform): void {
  const pipes = config.getGlobalPipes();
  if (!pipes.some((other) => other instanceof pipe.constructor)) pipes.unshift(pipe);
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
  const owner = [...modules.values()].find((module) => provides(module, interceptor.constructor))!;
  config.addGlobalRequestInterceptor(owner.getProviderByKey<NestInterceptor>(interceptor.constructor));
}

/** What one module of the application is known to have, by which to try the container. */
interface Known {
  readonly exportedClass: Class;
  readonly token: InjectionToken;
  /** What has been built for `token`, which names no class. */
  readonly value: unknown;
}

export function containerProbes(modules: ModulesContainer, { exportedClass, token, value }: Known): Probe[] {
  const owner = (): Module => [...modules.values()].find((module) => valueIn(module, token) === value)!;
  return [
    {
      part: 'the members of a module in its container',
      isIntact: () =>
        classesOf(owner()).has(exportedClass) &&
        [...modules.values()].some((module) => exporterOf(module, exportedClass)) &&
        wrappersIn(modules).includes(owner().getProviderByKey(token)) &&
        typeof owner().addInjectable === 'function',
    },
    {
      part: 'the members of a provider in its container',
      isIntact() {
        const wrapper = owner().providers.get(token)!;
        const { isResolved, instance } = wrapper.getInstanceByContextId(ContextIdFactory.create());
        return !!isResolved && instance === value && !classIn(wrapper) && !isPerRequest(owner(), token);
      },
    },
    {
      part: 'its lists of global pipes and interceptors',
      isIntact() {
        const config = new ApplicationConfig();
        const pipe = new (class {
          transform(): void {}
        })();
        const interceptor: NestInterceptor = { intercept: (_, next) => next.handle() };
        const scoped = owner().getProviderByKey<NestInterceptor>(token);
        config.useGlobalPipes({ transform() {} });
        addFirstPipe(config, pipe);
        addInnermostInterceptor(config, modules, interceptor);
        config.addGlobalRequestInterceptor(scoped);
        return (
          config.getGlobalPipes()[0] === pipe &&
          globalInterceptorsOf(config)[0] === interceptor &&
          scopedInterceptorsOf(config)[0] === scoped
        );
      },
    },
  ];
}
