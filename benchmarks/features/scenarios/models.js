// The options of a class, and the ways in which rows reach a registry.
import { SerializerFactory, taggedUnion } from 'wireform';
import { array, boolean, copyOfJson, fail, number, object, string } from '../by-hand.js';
import { dataOf, jobsFor, modelWith, rowsWith } from '../rows.js';

const KEYS = new Set(['id', 'name', 'active', 'email', 'score', 'city', 'age', 'role']);

/** The jobs that write, for hand-written code that gives plain data. */
function writing(byHand, serialize, encode) {
  return { write: [byHand, serialize], text: [() => JSON.stringify(byHand()), encode] };
}

export const scenarios = {
  "unknownKeys: 'error'": () => {
    const model = modelWith();
    const readStrictly = (data) => {
      for (const key in data) if (!KEYS.has(key)) fail();
      return model.read(data);
    };
    const strict = { ...model, readAll: (rows) => array(rows).map(readStrictly) };
    return { read: jobsFor(strict, { context: { unknownKeys: 'error' } }).read };
  },

  'a rule of the class': () => {
    const isSound = (row) => row.score >= row.id;
    const model = modelWith({ options: { validate: isSound } });
    const read = (data) => {
      const row = model.read(data);
      return isSound(row) ? row : fail();
    };
    return { read: jobsFor({ ...model, readAll: (rows) => array(rows).map(read) }).read };
  },

  create: () => {
    class Account {
      constructor({ id, name, active, email, score, city, age, role }) {
        this.id = id;
        this.name = name;
        this.active = active;
        this.email = email;
        this.score = score;
        this.city = city;
        this.age = age;
        this.role = role;
      }
    }
    const model = modelWith({ options: { create: (fields) => new Account(fields) } });
    // The hand-written writer checks eight fields into a plain object, which is what a reader needs here.
    return {
      read: jobsFor({ ...model, readAll: (rows) => array(rows).map((data) => new Account(model.write(data))) }).read,
    };
  },

  "expose: 'all'": () => {
    const model = modelWith({ options: { expose: 'all' }, wire: (index) => ({ team: 'blue', seat: index }) });
    const withRest = (target, source) => {
      for (const key of Object.keys(source)) if (!KEYS.has(key)) target[key] = copyOfJson(source[key]);
      return target;
    };
    return jobsFor({
      ...model,
      readAll: (rows) => array(rows).map((data) => withRest(model.read(data), data)),
      writeAll: (rows) => array(rows).map((row) => withRest(model.write(row), row)),
    });
  },

  'tagged union': () => {
    const [cat, dog] = ['cat', 'dog'].map((kind) => modelWith({ wire: () => ({ kind }), write: { kind: () => kind } }));
    const read = (data) =>
      object(data).kind === 'cat' ? cat.read(data) : data.kind === 'dog' ? dog.read(data) : fail();
    const write = (row) =>
      row instanceof cat.Model ? cat.write(row) : row instanceof dog.Model ? dog.write(row) : fail();
    return jobsFor({
      Model: taggedUnion('kind', { cat: cat.Model, dog: dog.Model }),
      sample: (index) => (index % 2 ? cat : dog).sample(index),
      readAll: (rows) => array(rows).map(read),
      writeAll: (rows) => array(rows).map(write),
    });
  },

  'a model that holds itself': () => {
    const node = modelWith({
      fields: { parent: { type: () => node.Model, nullable: true } },
      read: { parent: ({ parent }) => (parent === null ? null : node.read(parent)) },
      write: { parent: ({ parent }) => (parent === null ? null : node.write(parent)) },
    });
    const chain = (index, length) => (length ? { ...node.sample(index), parent: chain(index, length - 1) } : null);
    return jobsFor({ ...node, sample: (index) => chain(index, 3) });
  },

  'a getter, on instances': () => {
    const fields = { label: { type: String, only: 'serialize' } };
    const model = modelWith({ fields, write: { label: (row) => string(row.label) } });
    Object.defineProperty(model.Model.prototype, 'label', {
      get() {
        return `${this.name} (${this.city})`;
      },
    });
    const { write, text } = jobsFor(model);
    return { write, text };
  },

  'a getter, on plain rows': () => {
    const model = modelWith({ fields: { label: String }, write: { label: (row) => `${row.name} (${row.city})` } });
    Object.defineProperty(model.Model.prototype, 'label', {
      get() {
        return `${this.name} (${this.city})`;
      },
    });
    const mapper = SerializerFactory().mapper([model.Model]);
    const rows = dataOf(model.sample);
    return writing(
      () => model.writeAll(rows),
      () => mapper.serialize(rows),
      () => mapper.encode(rows),
    );
  },

  'a partial select': () => {
    const { Model, sample } = modelWith();
    const mapper = SerializerFactory().mapper([Model]);
    const rows = dataOf((index) => {
      const { id, name, active, score, role } = sample(index);
      return { id, name, active, score, role };
    });
    const write = (row) => ({
      id: number(row.id),
      name: string(row.name),
      active: boolean(row.active),
      score: number(row.score),
      role: string(row.role),
    });
    return writing(
      () => rows.map(write),
      () => mapper.serialize(rows),
      () => mapper.encode(rows),
    );
  },

  'an untyped list in an envelope': () => {
    const { sample, readAll, writeAll } = modelWith();
    const serializer = SerializerFactory();
    const page = { items: readAll(dataOf(sample)), total: 200 };
    const byHand = () => ({ items: writeAll(page.items), total: number(page.total) });
    return writing(
      byHand,
      () => serializer.serialize(page),
      () => serializer.encode(page),
    );
  },

  'an untyped list of four classes': () => {
    const models = [8, 7, 6, 5].map((size) => modelWith({ size }));
    const [first, second, third, fourth] = models;
    const serializer = SerializerFactory();
    const rows = dataOf((index) => models[index % 4].sample(index)).map((data, index) => models[index % 4].read(data));
    const write = (row) => {
      if (row instanceof first.Model) return first.write(row);
      if (row instanceof second.Model) return second.write(row);
      if (row instanceof third.Model) return third.write(row);
      return row instanceof fourth.Model ? fourth.write(row) : fail();
    };
    return writing(
      () => rows.map(write),
      () => serializer.serialize(rows),
      () => serializer.encode(rows),
    );
  },

  'nine views in turn': () => {
    const groups = Array.from({ length: 9 }, (_, index) => `group${index}`);
    const { Model, sample, readAll, writeAll } = modelWith({
      fields: { phone: { type: String, groups } },
      wire: (index) => ({ phone: `555-${index}` }),
      read: { phone: (data) => string(data.phone) },
      write: { phone: (row) => string(row.phone) },
    });
    const serializer = SerializerFactory();
    const data = dataOf(sample);
    const rows = readAll(data);
    let turn = 0;
    const next = () => ({ groups: [groups[turn++ % 9]] });
    return {
      read: [() => readAll(data), () => serializer.deserialize(data, [Model], null, next())],
      ...writing(
        () => writeAll(rows),
        () => serializer.serialize(rows, null, next()),
        () => serializer.encode(rows, null, next()),
      ),
    };
  },

  'a nested list of models': () => {
    const line = modelWith({ size: 3 });
    return rowsWith({
      fields: { lines: [line.Model] },
      wire: (index) => ({ lines: [line.sample(index), line.sample(index + 1)] }),
      read: { lines: (data) => line.readAll(data.lines) },
      write: { lines: (row) => line.writeAll(row.lines) },
    });
  },
};
