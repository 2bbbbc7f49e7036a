import { AbstractSerializer, DateFormat, dateMapper, type JsonSchema, type SerializerOptions } from 'wireform';

export const LEGACY_MEDIA_TYPE = 'application/vnd.legacy+json';

/** The dialects besides the default, which is camelCase with ISO dates. */
export const formats = {
  github: { naming: 'snake_case' },
  'legacy-api': { naming: 'PascalCase', mediaType: LEGACY_MEDIA_TYPE },
} satisfies SerializerOptions['formats'];

/** Spells every boolean of `legacy-api` as 0 or 1, at any depth of any model. */
class BitSerializer extends AbstractSerializer {
  types = [Boolean];
  formats = ['legacy-api'];

  override supportsSerialize(data: unknown): boolean {
    return typeof data === 'boolean';
  }
  override serialize(data: boolean): number {
    return data ? 1 : 0;
  }
  override supportsDeserialize(data: unknown): boolean {
    return data === 0 || data === 1;
  }
  override deserialize(data: number): boolean {
    return data === 1;
  }
  schema(): JsonSchema {
    return { type: 'integer', enum: [0, 1] };
  }
}

const epochSeconds = dateMapper(DateFormat.UnixSeconds);

/** Spells every date of `legacy-api` as epoch seconds. */
class EpochSerializer extends AbstractSerializer {
  types = [Date];
  formats = ['legacy-api'];

  override supportsSerialize(data: unknown): boolean {
    return data instanceof Date;
  }
  override serialize(data: Date): unknown {
    return epochSeconds.serialize(data);
  }
  override supportsDeserialize(data: unknown): boolean {
    return typeof data === 'number';
  }
  override deserialize(data: number): Date {
    return epochSeconds.deserialize(data);
  }
  schema(): JsonSchema {
    return { type: 'integer', description: 'Seconds since 1970.' };
  }
}

/** With `formats`, all that the API and the page need to agree. */
export const serializers = { BitSerializer, EpochSerializer };
