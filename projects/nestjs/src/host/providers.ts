// Nest's `ModuleRef` gives a provider for a request, but nothing public lists the providers of one module with their scopes.
import type { InjectionToken } from '@nestjs/common';
import { ModuleRef, type ModulesContainer } from '@nestjs/core';
import { isObject } from '../../../core/src/values/inspect.js';
import { classIn, valueIn } from './container.js';
import type { Probe } from './probe.js';

/** A provider or a controller, in the module that has it. */
export interface Provided {
  readonly token: InjectionToken;
  readonly moduleName: string;
  readonly moduleRef: ModuleRef;
  /** Those of the class that Nest builds, of the value that is there, and of the class that it stands in for. */
  readonly prototypes: readonly object[];
  readonly isPerRequest: () => boolean;
  readonly isDurable: () => boolean;
}

export function providedIn(modules: ModulesContainer): Provided[] {
  return [...modules.values()].flatMap((module) =>
    [...module.providers, ...module.controllers]
      .filter(([, wrapper]) => !wrapper.isAlias)
      .map(([token, wrapper]) => ({
        token,
        moduleName: module.name,
        moduleRef: valueIn(module, ModuleRef) as ModuleRef,
        prototypes: [
          classIn(wrapper)?.prototype,
          isObject(wrapper.instance) && Object.getPrototypeOf(wrapper.instance),
          typeof token === 'function' && token.prototype,
        ].filter(isObject),
        isPerRequest: () => !wrapper.isDependencyTreeStatic(),
        isDurable: () => wrapper.isDependencyTreeDurable(),
      })),
  );
}

/** `type` is a provider of the default scope, and `alias` stands for another. */
export function providersProbe(modules: ModulesContainer, type: { prototype: object }, alias: symbol): Probe {
  return {
    part: 'the scopes and aliases of its providers',
    convenience: '@Answers may not find its provider',
    isIntact() {
      const all = providedIn(modules);
      const { moduleRef, prototypes, isPerRequest, isDurable } = all.find(({ token }) => token === type)!;
      const isListed = moduleRef instanceof ModuleRef && prototypes[0] === type.prototype;
      return isListed && !isPerRequest() && !isDurable() && !all.some(({ token }) => token === alias);
    },
  };
}
