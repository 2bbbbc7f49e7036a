// Text to decode, input that fails, and the fixed cost of a call.
import { generic, SerializerFactory, typeParam } from 'wireform';
import { dataOf, modelWith } from '../rows.js';

function decoding(change) {
  const { Model, sample, readAll } = modelWith();
  const mapper = SerializerFactory().mapper([Model]);
  const text = change(JSON.stringify(dataOf(sample)));
  return { read: [() => readAll(JSON.parse(text)), () => mapper.decode(text)] };
}

function isRefused(read) {
  try {
    return !read();
  } catch {
    return true;
  }
}

/** The jobs for one object a call. `contextOf` and `typeOf` are called each time. */
function oneObject({ sample, read, write }, typeOf, contextOf) {
  const serializer = SerializerFactory();
  const data = dataOf(sample)[7];
  const row = read(data);
  return {
    read: [() => read(data), () => serializer.deserialize(data, typeOf(), null, contextOf())],
    write: [() => write(row), () => serializer.serialize(row, null, contextOf())],
    text: [() => JSON.stringify(write(row)), () => serializer.encode(row, null, contextOf())],
  };
}

const MANY_MODELS = '300 models in turn, 20 rows each';

/**
 * A task that writes the next list at each call. V8 takes thousands of passes to optimize the functions of 300 models, and
 * until then hand-written code is ten times slower. Those seconds are spent only if the command line chooses this scenario.
 */
function inTurn(lists, write) {
  let turn = 0;
  const task = () => write(lists[turn++ % lists.length]);
  const passes = new RegExp(process.argv[2] ?? '').test(MANY_MODELS) ? 10_000 : 0;
  while (turn < passes * lists.length) task();
  return task;
}

export const scenarios = {
  decode: () => decoding((text) => text),

  'decode, with 0.30000000000000004': () => decoding((text) => text.replace('7.5', '0.30000000000000004')),

  'decode, with 0.1234567890123456789': () => decoding((text) => text.replace('7.5', '0.1234567890123456789')),

  'the last row fails': () => {
    const { Model, sample, readAll } = modelWith();
    const mapper = SerializerFactory().mapper([Model]);
    const data = dataOf(sample);
    data.at(-1).name = 5;
    return { read: [() => isRefused(() => readAll(data)), () => isRefused(() => mapper.deserialize(data))] };
  },

  'one object that fails': () => {
    const { Model, sample, read } = modelWith();
    const mapper = SerializerFactory().mapper(Model);
    const data = { ...sample(1), name: 5 };
    return { read: [() => isRefused(() => read(data)), () => isRefused(() => mapper.deserialize(data))] };
  },

  'one object': () => {
    const model = modelWith();
    return oneObject(
      model,
      () => model.Model,
      () => null,
    );
  },

  'one object, with a fresh context': () => {
    const model = modelWith();
    return oneObject(
      model,
      () => model.Model,
      () => ({ groups: ['admin'] }),
    );
  },

  'one object, with an inline generic()': () => {
    const user = modelWith();
    const box = modelWith({
      size: 2,
      fields: { item: typeParam('T') },
      wire: (index) => ({ item: user.sample(index) }),
      read: { item: (data) => user.read(data.item) },
      write: { item: (row) => user.write(row.item) },
    });
    const typeOf = () => generic(box.Model, { T: user.Model });
    const serializer = SerializerFactory();
    const row = box.read(dataOf(box.sample)[7]);
    return {
      read: oneObject(box, typeOf, () => null).read,
      write: [() => box.write(row), () => serializer.mapper(typeOf()).serialize(row)],
      text: [() => JSON.stringify(box.write(row)), () => serializer.mapper(typeOf()).encode(row)],
    };
  },

  // This stays the last scenario of all: setting up others can make V8 discard the code that it took so long to optimize.
  [MANY_MODELS]: () => {
    const serializer = SerializerFactory();
    const lists = Array.from({ length: 300 }, () => {
      const { sample, readAll, writeAll } = modelWith();
      return { rows: readAll(dataOf(sample).slice(0, 20)), writeAll };
    });
    return {
      write: [
        inTurn(lists, ({ rows, writeAll }) => writeAll(rows)),
        inTurn(lists, ({ rows }) => serializer.serialize(rows)),
      ],
    };
  },
};
