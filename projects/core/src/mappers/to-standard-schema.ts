import { boundOf } from '../calls/bound.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import { InvalidArgumentError } from '../errors/errors.js';
import type { Issue } from '../errors/issue.js';
import { withFlatDefinitions, withoutBareNames } from '../schema/definitions.js';
import { toDraft07, toOpenApi30 } from '../schema/dialects.js';
import type { Mapper } from './mapper.js';
import { toJsonSchema } from './to-json-schema.js';

/** Version 1 of the interface that form, RPC and routing libraries accept: https://standardschema.dev */
export interface StandardSchema<T> {
  /** The properties that the standard defines. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'wireform';
    readonly validate: (
      data: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    /** The mapper's plain data as it is read and as it is written, in `'draft-2020-12'`, `'draft-07'` or `'openapi-3.0'`. */
    readonly jsonSchema: Readonly<
      Record<
        'input' | 'output',
        (options: {
          readonly target: string;
          readonly libraryOptions?: Record<string, unknown> | undefined;
        }) => JsonSchema
      >
    >;
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

/** Lets any library that takes a Standard Schema read through a mapper. */
export function toStandardSchema<T>(mapper: Mapper<T>): StandardSchema<T> {
  boundOf(mapper);
  return {
    '~standard': {
      version: 1,
      vendor: 'wireform',
      validate(data) {
        const result = mapper.tryDeserialize(data);
        return result.isOk() ? { value: result.value } : { issues: result.error.issues };
      },
      jsonSchema: {
        input: ({ target, libraryOptions }) => convert(toJsonSchema(mapper, { io: 'input' }), target, libraryOptions),
        output: ({ target, libraryOptions }) => convert(toJsonSchema(mapper), target, libraryOptions),
      },
    },
  };
}

function convert(schema: JsonSchema, target: string, { keepNames }: Record<string, unknown> = {}): JsonSchema {
  switch (target) {
    case 'draft-2020-12':
      return schema;
    case 'draft-07':
      return toDraft07(schema);
    case 'openapi-3.0': {
      const flat = withFlatDefinitions(schema);
      return toOpenApi30(keepNames ? flat : withoutBareNames(flat));
    }
    default:
      throw new InvalidArgumentError(
        "jsonSchema has no such target. Ask for 'draft-2020-12', 'draft-07' or 'openapi-3.0'.",
      );
  }
}
