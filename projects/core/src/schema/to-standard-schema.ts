import type { Issue } from '../errors/issue.js';
import { boundOf } from '../mapper/bound.js';
import type { Mapper } from '../mapper/mapper.js';

/** Version 1 of the interface that form, RPC and routing libraries accept: https://standardschema.dev */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'wireform';
    readonly validate: (
      data: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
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
    },
  };
}
