import type { ApplicationConfig } from '@nestjs/core';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Routes } from '../catalogue/routes.js';
import type { Handler } from '../host/handlers.js';
import { verify } from '../host/probe.js';
import { schemaOf, schemaProbes } from '../host/schema-interceptor.js';
import { EverywhereInterceptor, SerializerInterceptor } from '../response/interceptor.js';
import { OuterSchemas } from '../response/outer-schemas.js';
import { outputOf } from '../routes/route.js';
import { interceptorChainOf } from './interceptor-chain.js';

/** Finds the schemas of Nest's `StandardSchemaSerializerInterceptor` that get a result only after wireform has. */
export function bindOuterSchemas(routes: Routes, config: ApplicationConfig): void {
  const chainOf = (use: Handler): unknown[] => interceptorChainOf(use, config);
  verify(schemaProbes(routes.handlers.flatMap(chainOf)));

  for (const use of routes.handlers) {
    const { host, handler, method, kind } = use;
    const chain = chainOf(use);
    const isServed = kind === 'http' || routes.options.allRoutes === 'everywhere' || !!outputOf(host, handler);
    const nearest = isServed ? chain.map(isBinding).lastIndexOf(true) : -1;
    const outer = nearest < 0 ? chain : chain.slice(0, nearest);
    const schemas = outer.flatMap((interceptor) => schemaOf(interceptor, host, handler) ?? []).reverse();

    if (schemas.some(({ vendor }) => vendor === 'wireform')) {
      refuse(
        `${host.name}.${method}`,
        'has toStandardSchema(mapper) as the schema of its response. That reads, so Nest would send the whole instance that it makes. Write @Serialize(Type) instead.',
      );
    }
    if (schemas.length && kind === 'http' && nearest >= 0) OuterSchemas.bind(routes.find(host, handler), schemas);
  }
}

function isBinding(interceptor: unknown): boolean {
  return interceptor instanceof SerializerInterceptor || interceptor instanceof EverywhereInterceptor;
}
