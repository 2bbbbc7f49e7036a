import type { ModulesContainer } from '@nestjs/core';
import { inputsOf, OUTPUT } from '../declarations/decorated.js';
import { OPTIONS, type SerializerModuleOptions } from '../declarations/options.js';
import { containerProbes } from '../host/container.js';
import { ENHANCER_PROBES } from '../host/enhancers.js';
import { graphqlProbes } from '../host/graphql.js';
import { methodsIn, transportProbes } from '../host/handlers.js';
import { isController, isHttpHandler, metadataOf, ROUTE_PROBES } from '../host/metadata.js';
import { verify } from '../host/probe.js';
import { swaggerProbes } from '../host/swagger.js';
import { SerializerInterceptor } from '../response/interceptor.js';

/** Tries the private parts of Nest that this application relies on. An optional package is loaded only for that. */
export async function probeHost(options: SerializerModuleOptions, modules: ModulesContainer): Promise<void> {
  const known = { exportedClass: SerializerInterceptor, token: OPTIONS, value: options };
  verify([...containerProbes(modules, known), ...ENHANCER_PROBES, ...ROUTE_PROBES]);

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
