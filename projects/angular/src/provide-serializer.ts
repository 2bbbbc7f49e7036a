import { inject, InjectionToken, type Provider, type Type as Constructor } from '@angular/core';
import { Serializer, type SerializerLike, type SerializerOptions } from '../../core/src/index.js';
import { combineRegistry, type Contribution } from '../../core/src/internal.js';
import { select } from '../../core/src/select/index.js';
import { httpFormats } from './http/format.js';
import { MappedHttpClient } from './http/mapped-http-client.js';
import { LEAN } from './http/nearest-serializer.js';
import { selectors } from './http/selection.js';

/** The registry's options, and its serializers by name: instances, or classes for the injector to build. */
export interface SerializerModuleOptions extends SerializerOptions {
  /** The hand-written serializers by name, in the order in which they are asked. */
  serializers?: Readonly<Record<string, SerializerLike | Constructor<SerializerLike>>>;
  /** The format of every HTTP call and form that names none. A call gets the default format with `format: null`. */
  httpFormat?: string | null;
}

type Provided = Contribution & Pick<SerializerModuleOptions, 'httpFormat'>;
type Contributions = InjectionToken<readonly Provided[]>;

const BASE: Contributions = /* @__PURE__ */ new InjectionToken('wireform serializers');
export const FEATURES: Contributions = /* @__PURE__ */ new InjectionToken('wireform feature serializers');

/**
 * Provides `Serializer` to an application, a route or a component. Below another one it makes a new registry, which
 * asks its own serializers first and leaves the parent's as it is. `jit` defaults to `false`.
 *
 * @example
 * ```ts
 * bootstrapApplication(App, { providers: [provideSerializer({ serializers: { BooleanSerializer } })] });
 * ```
 */
export function provideSerializer(options: SerializerModuleOptions = {}): Provider[] {
  return contribute(BASE, options);
}

export function contribute(
  token: Contributions,
  { serializers = {}, httpFormat, ...options }: SerializerModuleOptions,
): Provider[] {
  const named = Object.entries(serializers);
  const contribution = (): Provided => ({
    options,
    httpFormat,
    serializers: named.map(([name, entry]) => [name, typeof entry === 'function' ? inject(entry) : entry]),
  });
  return [
    // Provided here, a class is built anew, so an aware one is never shared with the parent's registry.
    named.flatMap(([, entry]) => (typeof entry === 'function' ? [entry] : [])),
    { provide: token, useFactory: contribution, multi: true },
    { provide: Serializer, useFactory: createRegistry },
    { provide: LEAN, useValue: null },
    MappedHttpClient,
  ];
}

function createRegistry(): Serializer {
  const parent = inject(Serializer, { skipSelf: true, optional: true }) ?? new Serializer({}, { jit: false });
  const own = [FEATURES, BASE].flatMap((token) => inject(token, { self: true, optional: true }) ?? []);
  const registry = combineRegistry(parent, own);
  const chosen = own.find(({ httpFormat }) => httpFormat !== undefined);
  httpFormats.set(registry, chosen ? chosen.httpFormat : httpFormats.get(parent));
  selectors.set(registry, select);
  return registry;
}
