import type { Provider } from '@angular/core';
import type { LeanSettings } from '../../core/src/lean/index.js';
import { checkLeanOptions, leanRegistry, type MapperSource } from '../../core/src/internal.js';
import type { select } from '../../core/src/select/index.js';
import { httpFormats } from './http/format.js';
import { MappedHttpClient } from './http/mapped-http-client.js';
import { LEAN } from './http/nearest-serializer.js';
import { selectors } from './http/selection.js';

/** The options of `provideLeanSerializer`. */
export interface LeanSerializerOptions extends LeanSettings {
  /** The format of every HTTP call and form that names none. A call gets the default format with `format: null`. */
  httpFormat?: string | null;
  /** The function of `wireform/select`, if any call has the option `select`. */
  select?: typeof select;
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
  checkLeanOptions('provideLeanSerializer', options, ['httpFormat', 'select']);
  const create = (): MapperSource => {
    const registry = leanRegistry(options);
    httpFormats.set(registry, options.httpFormat);
    selectors.set(registry, options.select);
    return registry;
  };
  return [{ provide: LEAN, useFactory: create }, MappedHttpClient];
}
