import { deepStrictEqual, notDeepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { defineModel, SerializerFactory } from 'wireform';

/** A new model. A field is its type, or its whole definition. */
export function model(fields) {
  class Model {}
  const definitions = Object.entries(fields).map(([key, field]) => [key, field.type ? field : { type: field }]);
  defineModel(Model, { fields: Object.fromEntries(definitions) });
  return Model;
}

/** A field under another name, or at a path of names. */
export const at = (name, type, options) => ({ name, type, ...options });

/**
 * Reads a file as `type` in the `format`, and checks the `values`, each a pair of what was read and what was meant.
 * After the `change`, the `judge` must find what is written equal to the file with one `edit`: a text and its
 * replacement. A payload without a change is only read.
 */
export function roundTrip(file, { type, format, encoding, charset = 'utf8', values, change, edit, judge }) {
  const formats = { partner: { ...format, keepUnknown: true } };
  const mapper = SerializerFactory({}, { formats }).mapper(type, 'partner');
  const bytes = readFileSync(file);
  const value = mapper.decode(bytes, encoding);
  ok([value].flat()[0] instanceof [type].flat()[0], 'It was not read into instances.');
  for (const [read, meant] of values(value)) deepStrictEqual(read, meant);
  if (!change) return;

  change(value);
  const output = mapper.encode(value, encoding);
  const written = judge(typeof output === 'string' ? output : Buffer.from(output).toString(charset), file);
  const original = bytes.toString(charset);
  const [from, to] = edit;
  deepStrictEqual(
    written,
    judge(
      original.replace(from, () => to),
      file,
    ),
  );
  notDeepStrictEqual(written, judge(original, file), 'The judge does not see the change.');
}
