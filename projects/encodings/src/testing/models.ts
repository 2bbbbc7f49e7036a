import { defineModel, SerializationError, SerializerFactory } from 'wireform';

export const serializer = SerializerFactory();

/** A new model. A field is its type, or its whole definition. */
export function model(fields, options = {}) {
  class Row {}
  const definitions = Object.entries(fields).map(([key, field]) => [key, field.type ? field : { type: field }]);
  defineModel(Row, { fields: Object.fromEntries(definitions), ...options });
  return Row;
}

export const one = (fields, options?) => serializer.mapper(model(fields, options));
export const many = (fields, options?) => serializer.mapper([model(fields, options)]);
export const optional = (type) => ({ type, optional: true });

/** A value without its classes, to compare with a literal. */
export const plain = (value) => structuredClone(value);

export function issuesOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof SerializationError) return error.issues;
    throw error;
  }
  throw new Error('Expected a SerializationError.');
}

export const issue = (expected: object) => jasmine.objectContaining(expected);
export const saying = (words: string) => jasmine.stringContaining(words);

export async function collect(source) {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
}

export function split(bytes: Uint8Array, size: number) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

/** Without `types` it is asked about every value, and it claims only dates, which it spells day first in one format. */
export const dayFirst = {
  supportsSerialize: (value, format) => format === 'uk' && value instanceof Date,
  serialize: (date) => date.toISOString().slice(0, 10).split('-').reverse().join('/'),
  supportsDeserialize: (_data, type, format) => format === 'uk' && type === 'Date',
  deserialize: (text) => new Date(text.split('/').reverse().join('-')),
};
