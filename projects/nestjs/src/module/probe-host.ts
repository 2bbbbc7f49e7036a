import type { ApplicationConfig, ExternalContextCreator, ModulesContainer } from '@nestjs/core';
import { inputsOf, OUTPUT } from '../declarations/decorated.js';
import { OPTIONS, ROOT, type SerializerModuleOptions } from '../declarations/options.js';
import { containerProbes } from '../host/container.js';
import { ENHANCER_PROBES } from '../host/enhancers.js';
import { executionProbes } from '../host/execution.js';
import { filterProbe } from '../host/filters.js';
import { graphqlProbes } from '../host/graphql.js';
import { methodsIn, transportProbes } from '../host/handlers.js';
import { isController, isHttpHandler, metadataOf, ROUTE_PROBES } from '../host/metadata.js';
import { PREVIEW_PROBE } from '../host/preview.js';
import { verify } from '../host/probe.js';
import { providersProbe } from '../host/providers.js';
import { swaggerProbes } from '../host/swagger.js';
import { SerializerInterceptor } from '../response/interceptor.js';

/** Tries the private parts of Nest that every application relies on. */
export async function probeNest(
  options: SerializerModuleOptions,
  modules: ModulesContainer,
  creator: ExternalContextCreator,
  config: ApplicationConfig,
): Promise<void> {
  const known = { exportedClass: SerializerInterceptor, token: OPTIONS, value: options };
  verify([...containerProbes(modules, known), ...ENHANCER_PROBES, ...ROUTE_PROBES, PREVIEW_PROBE]);
  verify([providersProbe(modules, SerializerInterceptor, ROOT)]);
  verify([await filterProbe(creator), ...(await executionProbes(creator, config))]);
}

/** Tries those of the optional packages that this application's handlers rely on. A package is loaded only for that. */
export async function probePackages(options: SerializerModuleOptions, modules: ModulesContainer): Promise<void> {
  // Outside HTTP, any method may be a handler whose mark has changed.
  const decorated = methodsIn(modules).filter(({ host, handler }) => {
    const isServedByClass = !!metadataOf(OUTPUT, host) && (isHttpHandler(handler) || !isController(host));
    return isServedByClass || !!metadataOf(OUTPUT, handler) || inputsOf(handler).length > 0;
  });
  if (decorated.some(({ handler }) => isHttpHandler(handler))) verify(await swaggerProbes());

  if (options.allRoutes === 'everywhere' || decorated.some(({ handler }) => !isHttpHandler(handler))) {
    verify([...(await transportProbes()), ...(await graphqlProbes())]);
  } else if (options.allRoutes) {
    const convenience = 'there is no warning of the handlers that allRoutes: true leaves unfiltered';
    verify((await transportProbes()).map((probe) => ({ ...probe, convenience })));
  }
}
