// zod in its three forms. Each makes plain objects, not instances, and needs a schema for each direction.
import { z } from 'zod';
import { memoize } from '../shape.js';
import { renamer } from './renamer.js';

function schemaOf(models, { date, from, to }) {
  const typeOf = (type) => {
    if (type.kind === 'array') return z.array(typeOf(type.item));
    if (type.kind === 'model') return modelOf(type.model);
    return type.kind === 'date' ? date : z[type.kind]();
  };
  const fieldOf = ({ type, optional, nullable }) => {
    const schema = nullable ? typeOf(type).nullable() : typeOf(type);
    return optional ? schema.optional() : schema;
  };
  const modelOf = memoize(({ fields }) =>
    z
      .object(Object.fromEntries(fields.map((field) => [field[from], fieldOf(field)])))
      .transform(renamer(fields, from, to)),
  );
  return z.array(modelOf(models[0]));
}

function readerOf(models) {
  const date = z.iso.datetime().transform((text) => new Date(text));
  return schemaOf(models, { date, from: 'key', to: 'property' });
}

function writerOf(models) {
  const date = z.date().transform((date) => date.toISOString());
  return schemaOf(models, { date, from: 'property', to: 'key' });
}

function jobsOf(reader, writer) {
  return {
    read: (data) => reader.parse(data),
    write: (value) => writer.parse(value),
    text: (value) => JSON.stringify(writer.parse(value)),
  };
}

/** By default, zod generates a function for each object. */
export function zod(models) {
  return jobsOf(readerOf(models), writerOf(models));
}

/** Without `strict`, a schema that cannot be compiled would be timed as it is. */
export function zodCompiled(models) {
  return jobsOf(z.compile(readerOf(models), { strict: true }), z.compile(writerOf(models), { strict: true }));
}

/** The option is given to each call, since `z.config` would take generated code from the other two forms as well. */
export function zodJitless(models) {
  const [reader, writer] = [readerOf(models), writerOf(models)];
  return {
    read: (data) => reader.parse(data, { jitless: true }),
    write: (value) => writer.parse(value, { jitless: true }),
  };
}
