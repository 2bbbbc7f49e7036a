import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv2020({ strictTypes: false, strictTuples: false, ownProperties: true }));

/** Ajv ignores a property named `__proto__`, so the schema and the data reach it with another word in its place. */
const renamed = (json) => JSON.parse(JSON.stringify(json).replaceAll('__proto__', '__other__'));

/** A function that tells what Ajv finds wrong with data under a schema, or `''`. A malformed schema throws. */
export function validatorOf(schema) {
  const validate = ajv.compile(renamed(schema));
  return (data): string => (validate(renamed(data)) ? '' : ajv.errorsText(validate.errors));
}
