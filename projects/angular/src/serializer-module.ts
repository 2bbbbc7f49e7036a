import { NgModule, type ModuleWithProviders } from '@angular/core';
import { contribute, FEATURES, provideSerializer, type SerializerModuleOptions } from './provide-serializer.js';

/** `provideSerializer` for applications made of NgModules. */
@NgModule()
export class SerializerModule {
  /** Provides the application's `Serializer`. */
  static forRoot(options: SerializerModuleOptions = {}): ModuleWithProviders<SerializerModule> {
    return { ngModule: SerializerModule, providers: provideSerializer(options) };
  }

  /**
   * Adds serializers that are asked before the root's. A lazy module gets a registry of its own. An eager one has no
   * injector of its own, so it adds to the application's.
   */
  static forFeature(options: SerializerModuleOptions = {}): ModuleWithProviders<SerializerModule> {
    return { ngModule: SerializerModule, providers: contribute(FEATURES, options) };
  }
}
