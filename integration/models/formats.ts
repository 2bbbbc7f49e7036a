import { DateFormat, dateMapper, type SerializerOptions } from 'wireform';
import { booleanAs } from 'wireform/dialect';

export const LEGACY_MEDIA_TYPE = 'application/vnd.legacy+json';

const epochSeconds = {
  ...dateMapper(DateFormat.UnixSeconds),
  schema: { type: 'integer', description: 'Seconds since 1970.' },
} as const;

/** The dialects besides the default, which is camelCase with ISO dates. The API and the page share them. */
export const formats = {
  github: { naming: 'snake_case' },
  'legacy-api': {
    naming: 'PascalCase',
    mediaType: LEGACY_MEDIA_TYPE,
    types: { boolean: booleanAs(1, 0), Date: epochSeconds },
    // The back end replaces a whole row, so the columns that no model declares must go back as they came.
    keepUnknown: true,
  },
} satisfies SerializerOptions['formats'];
