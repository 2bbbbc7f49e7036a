// Makes a scenario of the fields that show a feature, and fills the model up to eight fields with plain ones.
import { defineModel, SerializerFactory } from 'wireform';
import * as byHand from './by-hand.js';

export const ROWS = 200;

const PLAIN = {
  id: { type: Number, sample: (index) => index },
  name: { type: String, sample: (index) => `User ${index}` },
  active: { type: Boolean, sample: (index) => index % 3 > 0 },
  email: { type: String, sample: (index) => `user${index}@example.com` },
  score: { type: Number, sample: (index) => index + 0.5 },
  city: { type: String, sample: (index) => ['Oslo', 'Lima', 'Pune'][index % 3] },
  age: { type: Number, sample: (index) => 20 + (index % 50) },
  role: { type: String, sample: (index) => (index % 10 ? 'member' : 'admin') },
};

let models = 0;

/** The source of the fastest loop that converts a list. */
const loopOver = (convert) => `(rows) => {
  const result = new Array(array(rows).length);
  for (let index = 0; index < rows.length; index++) result[index] = ${convert}(rows[index]);
  return result;
}`;

/**
 * A model with its sample data, and the functions that a person would write for it. Each model has source of its own, as
 * in an application, since functions that V8 has seen with many classes are slower.
 *
 * `fields` and `options` are the declaration, and `wire(index)` gives the feature's keys in one row. By hand, `read` has a
 * function of the data for each property, and `write` a function of the instance for each key.
 */
export function modelWith({ fields = {}, options, wire, read = {}, write = {}, size = 8 } = {}) {
  const plain = Object.entries(PLAIN).slice(0, size - Object.keys(fields).length);
  const properties = [...plain.map(([key]) => key), ...Object.keys(read)];
  const check = ([key, { type }], holder) => `${type.name.toLowerCase()}(${holder}.${key})`;
  const calls = (prefix, functions) => Object.entries(functions).map(([key, call]) => [`${prefix}_${key}`, call]);
  const scope = [...Object.entries(byHand), ...calls('read', read), ...calls('write', write)];
  const name = `Model${++models}`;
  const source = `
    class ${name} { ${properties.map((property) => `${property};`).join(' ')} }
    function read(data) {
      object(data);
      const row = new ${name}();
      ${plain.map((field) => `row.${field[0]} = ${check(field, 'data')};`).join('\n')}
      ${Object.keys(read)
        .map((key) => `row.${key} = read_${key}(data);`)
        .join('\n')}
      return row;
    }
    function write(row) {
      object(row);
      return {
        ${plain.map((field) => `${field[0]}: ${check(field, 'row')},`).join('\n')}
        ${Object.keys(write)
          .map((key) => `${key}: write_${key}(row),`)
          .join('\n')}
      };
    }
    return {
      Model: ${name},
      read,
      write,
      readAll: ${loopOver('read')},
      writeAll: ${loopOver('write')},
    };`;
  const model = new Function(...scope.map(([key]) => key), source)(...scope.map(([, value]) => value));
  const plainFields = Object.fromEntries(plain.map(([key, { type }]) => [key, type]));
  defineModel(model.Model, { ...options, fields: { ...plainFields, ...fields } });
  const sample = (index) => ({
    ...Object.fromEntries(plain.map(([key, field]) => [key, field.sample(index)])),
    ...wire?.(index),
  });
  return { ...model, sample };
}

/** Rows as `JSON.parse` gives them. */
export function dataOf(sample) {
  return JSON.parse(JSON.stringify(Array.from({ length: ROWS }, (_, index) => sample(index))));
}

/** Reading, writing and JSON text for a list of rows, each as a pair of hand-written code and wireform. */
export function jobsFor({ Model, sample, readAll, writeAll }, { serializers, formats, format, context } = {}) {
  const mapper = SerializerFactory(serializers, { formats }).mapper([Model], format, context);
  const data = dataOf(sample);
  const [mine, theirs] = [readAll(data), mapper.deserialize(data)];
  return {
    read: [() => readAll(data), () => mapper.deserialize(data)],
    write: [() => writeAll(mine), () => mapper.serialize(theirs)],
    text: [() => JSON.stringify(writeAll(mine)), () => mapper.encode(theirs)],
  };
}

/** The jobs for a model with some fields, as `modelWith` takes them, in a registry as `jobsFor` takes it. */
export function rowsWith(scenario) {
  return jobsFor(modelWith(scenario), scenario);
}
