import { recovering } from '../answers/waiting.js';
import { SerializationError, type Encoding } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { form } from '../../../encodings/src/form/index.js';
import { FORM_TYPE } from '../http/offers.js';
import type { Route } from '../routes/route.js';
import { formTextOf, withNestedNames } from './nested-names.js';
import { isParsedFrom } from './parsed-pairs.js';
import type { Reader } from './source.js';

const DEFAULT_FORM = /* @__PURE__ */ form();

/** A form's parser takes JSON for one long name, less the brackets of a list. */
const JSON_AS_NAME = /^\s*(?:\[\s*)?\{\s*"/;

/** The application's own `form()` may allow higher indexes. */
export function formOf({ offers }: Route): Encoding {
  return offers.find((offer) => offer.essence === FORM_TYPE)?.encoding ?? DEFAULT_FORM;
}

/** Reads the fields that a platform has parsed. `sent` is the text that it made them of, if that is known. */
export function readParsedForm(fields: Entries, reader: Reader, encoding: Encoding, sent?: string): unknown {
  if (Object.keys(fields).some((name) => JSON_AS_NAME.test(name))) {
    throw errorOf([{ code: 'syntax', path: [], message: 'This is JSON, not a form. Send it as application/json.' }]);
  }
  const rebuilt = (): string => formTextOf(Object.entries(fields));
  const isFlat = Object.values(fields).every((value) => [value].flat().every((item) => typeof item === 'string'));
  const read = (): unknown =>
    isFlat ? reader.decode(rebuilt(), encoding) : reader.deserialize(withNestedNames(fields, reader.mapper, encoding));
  return recovering(read, (error) => {
    if (!(error instanceof SerializationError)) throw error;
    // The platform has nested the brackets without a model. The form's own reading knows more spellings.
    const text = sent !== undefined && isParsedFrom(fields, sent) ? sent : rebuilt();
    if (isFlat && !/\[|%5b/i.test(text)) throw error;
    return recovering(
      () => reader.decode(text, encoding),
      (second) => {
        throw second instanceof SerializationError ? error : second;
      },
    );
  });
}
