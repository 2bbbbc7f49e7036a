import type { Provider } from '@angular/core';
import type { LeanSettings } from '../../core/src/lean/index.js';
import { checkLeanOptions, leanRegistry, type MapperSource } from '../../core/src/internal.js';
import { httpFormats } from './http/format.js';
import { MappedHttpClient } from './http/mapped-http-client.js';
import { LEAN } from './http/nearest-serializer.js';

/** The options of `provideLeanSerializer`. */
export interface LeanSerializerOptions extends LeanSettings {
  /** The format of every HTTP call and form that names none. A call gets the default format with `format: null`. */
  httpFormat?: string | null;
}

/**
 * Takes the place of `provideSerializer` for HTTP calls and forms, in a smaller bundle. It provides no `Serializer` to
 * inject, and inherits nothing from a provider further up.
 *
 * @example
 * ```ts
 * bootstrapApplication(App, { providers: [provideLeanSerializer({ strict: true })] });
 * ```
 */
export function provideLeanSerializer(options: LeanSerializerOptions = {}): Provider[] {
  checkLeanOptions('provideLeanSerializer', options, ['httpFormat']);
  const create = (): MapperSource => {
    const registry = leanRegistry(options);
    httpFormats.set(registry, options.httpFormat);
    return registry;
  };
  return [{ provide: LEAN, useFactory: create }, MappedHttpClient];
}
