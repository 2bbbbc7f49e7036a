import { Logger } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { isPerRequest } from '../host/container.js';
import { interceptsFields } from '../host/graphql.js';
import { uncheckedParameterTypes } from '../host/metadata.js';
import type { Handler } from '../host/handlers.js';
import { outputOf } from '../routes/route.js';
import type { Routes } from '../catalogue/routes.js';
import { OPTIONS } from '../declarations/options.js';

const MAX_NAMED = 3;

/** Nest would build the whole module anew for each request, and so never at start-up. */
export function checkScopeOfOptions(modules: ModulesContainer): void {
  for (const module of modules.values()) {
    if (isPerRequest(module, OPTIONS)) {
      refuse('forRootAsync', 'injects a request-scoped provider, but runs once. Read the request in context.');
    }
  }
}

/** Warns of the handlers whose results the application may think are filtered, and are not. `strict` refuses those that it has asked for. */
export function warnOfUnfiltered({ handlers, options }: Routes, modules: ModulesContainer): void {
  const isDecorated = ({ host, handler }: Handler): boolean => !!outputOf(host, handler);
  const isEverywhere = options.allRoutes === 'everywhere';

  if (options.allRoutes && !isEverywhere) {
    warn(
      handlers.filter((handler) => handler.kind !== 'http' && handler.kind !== 'event' && !isDecorated(handler)),
      "allRoutes: true serves only HTTP routes. Write allRoutes: 'everywhere', or add @Serialize to each.",
    );
  }
  if (!interceptsFields(modules)) {
    const fields = handlers.filter((handler) => handler.kind === 'field' && (isEverywhere || isDecorated(handler)));
    const advice =
      "Nest runs no interceptors on field resolvers. Give GraphQLModule fieldResolverEnhancers: ['interceptors'].";
    if (options.strict && fields.length) refuse(namesOf(fields), `cannot be filtered. ${advice}`);
    warn(fields, advice);
  }
}

/** Warns of the handlers that take a model through Nest's own decorators, as after a class has been rewritten. */
export function warnOfUnchecked({ handlers }: Routes): void {
  const takesModel = ({ host, method }: Handler): boolean =>
    uncheckedParameterTypes(host, method).some((type) => typeof type === 'function' && declarationOf(type as Class));
  const unchecked = handlers.filter((it) => it.kind !== 'resolver' && it.kind !== 'field' && takesModel(it));
  if (!unchecked.length) return;
  new Logger('SerializerModule').warn(
    `No @Field is checked in the input of ${namesOf(unchecked)}. Write @Deserialize(Model) in place of @Body(), @Query(), @Param() or @Payload().`,
  );
}

function warn(handlers: Handler[], advice: string): void {
  if (handlers.length)
    new Logger('SerializerModule').warn(`Models are sent whole from ${namesOf(handlers)}. ${advice}`);
}

function namesOf(handlers: Handler[]): string {
  const names = handlers.slice(0, MAX_NAMED).map(({ host, method }) => `${host.name}.${method}`);
  return names.join(', ') + (handlers.length > MAX_NAMED ? ` and ${handlers.length - MAX_NAMED} more` : '');
}
