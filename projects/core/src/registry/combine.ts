import type { SerializerOptions } from '../declarations/settings.js';
import type { SerializerLike } from './base-classes.js';
import { extendRegistry } from './extend.js';
import type { Serializer } from './serializer.js';
import { settingsOf } from './settings.js';

/** What one module of a container adds to its registry. */
export interface Contribution {
  readonly serializers: readonly (readonly [name: string, serializer: SerializerLike])[];
  readonly options: SerializerOptions;
}

/** One registry on top of a parent. An earlier contribution is asked first, and its options win. */
export function combineRegistry(parent: Serializer, contributions: readonly Contribution[]): Serializer {
  const inherited = new Set(settingsOf(parent)!.entries.map((entry) => entry.serializer));
  const serializers = new Map<string, SerializerLike>();
  for (const [name, serializer] of contributions.flatMap((contribution) => contribution.serializers)) {
    // Registering it again would take an aware serializer away from the parent.
    if (inherited.has(serializer)) continue;
    // Modules do not know each other's names, so a namesake must not replace a serializer.
    serializers.set(serializers.has(name) ? `${name} (${serializers.size + 1})` : name, serializer);
  }
  const configured = contributions.reduceRight((base, { options }) => extendRegistry(base, {}, options), parent);
  return extendRegistry(configured, serializers);
}
