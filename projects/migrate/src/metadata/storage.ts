import { Exclude } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { refuse } from '../../../core/src/errors/refuse.js';

/**
 * What class-transformer's decorators have stored. The package does not export it, so a bundler may pair its entry
 * point with the storage of another build, in which nothing would seem to be excluded.
 */
export function transformerStorage(): MetadataStorage {
  if (!defaultMetadataStorage.findExcludeMetadata(Probe, 'seen')) Exclude()(Probe.prototype, 'seen');
  if (defaultMetadataStorage.findExcludeMetadata(Probe, 'seen')) return defaultMetadataStorage;
  return refuse(
    'wireform/migrate',
    "cannot see class-transformer's decorators, since two of its builds are loaded. Keep class-transformer out of the bundle.",
  );
}

class Probe {}

/** What TypeScript or a decorator has stored through reflect-metadata, if the application has loaded that. */
export function reflected<T>(key: string, prototype: object, property?: string): T | undefined {
  const { getMetadata } = Reflect as {
    getMetadata?(this: void, key: string, target: object, property?: string): T | undefined;
  };
  return getMetadata?.(key, prototype, property);
}
