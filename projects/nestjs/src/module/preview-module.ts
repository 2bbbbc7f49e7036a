import { Module, type DynamicModule } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { Routes } from '../catalogue/routes.js';
import { inputsOf } from '../declarations/decorated.js';
import { handlersIn } from '../host/handlers.js';
import { buildInPreview } from '../host/preview.js';
import { refuseToDocument } from '../openapi/swagger-metadata.js';
import { outputOf } from '../routes/route.js';
import { restoreHandlers } from './bindings.js';

@Module({})
class SerializerPreviewModule {}

/**
 * Under `preview: true` there is no registry, since options and serializers may need the application's services. An
 * OpenAPI document would lack the routes' schemas, so this module, which is built even then, has it refused.
 */
export function previewModule(): DynamicModule {
  buildInPreview(SerializerPreviewModule);
  return {
    module: SerializerPreviewModule,
    providers: [{ provide: 'wireform:preview', inject: [ModulesContainer, Routes], useFactory: watchForPreview }],
  };
}

function watchForPreview(modules: ModulesContainer, routes: Routes | null): boolean {
  if (routes) return false;
  restoreHandlers(modules);
  for (const { host, handler, kind } of handlersIn(modules)) {
    if (kind === 'http' && (outputOf(host, handler)?.type || inputsOf(handler).length)) refuseToDocument(host);
  }
  return true;
}
