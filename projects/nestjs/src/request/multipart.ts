import { Readable } from 'node:stream';
import { recovering } from '../answers/waiting.js';
import { SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { planOf } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { put } from '../../../core/src/values/keys.js';
import type { Input } from '../declarations/decorated.js';
import type { HttpRequest } from '../http/platform.js';
import type { Route } from '../routes/route.js';
import { formOf, readParsedForm } from './form-body.js';
import { withJsonListsSpread } from './json-lists.js';
import type { Reader, Source } from './source.js';

/** The text fields of an upload, read as a form's. There are none until the application's own parser has run. */
export function multipartOf(request: HttpRequest, { format }: Input, route: Route): Source | undefined {
  const { body } = request;
  // Express 4 gives even an unread request an empty body.
  if (!isObject(body) || body instanceof Uint8Array || (request instanceof Readable && !request.readableDidRead))
    return undefined;

  function read(reader: Reader): unknown {
    const fields = withJsonListsSpread(textFieldsOf(body as Entries), planOf(reader.mapper, 'input'));
    return recovering(
      () => readParsedForm(fields, reader, formOf(route)),
      (error) => {
        if (!(error instanceof SerializationError)) throw error;
        // A position would count in a text that the client never sent.
        throw errorOf(
          error.issues.map(({ position, ...issue }) => issue),
          error.cause,
        );
      },
    );
  }
  return { format, coerce: true, read };
}

/** With `attachFieldsToBody`, `@fastify/multipart` puts files among the fields, and may wrap each in a part. */
function textFieldsOf(body: Entries): Entries {
  const fields: Entries = {};
  for (const [name, entry] of Object.entries(body)) {
    const values = [entry].flat().flatMap((value): unknown[] => {
      if (value instanceof Uint8Array) return [];
      if (!isObject(value) || value.fields !== body) return [value];
      if (value.valueTruncated) throw errorOf([{ code: 'too_big', path: [name], message: 'This field is too long.' }]);
      return value.type === 'file' ? [] : [value.value];
    });
    if (values.length) put(fields, name, Array.isArray(entry) ? values : values[0]);
  }
  return fields;
}
