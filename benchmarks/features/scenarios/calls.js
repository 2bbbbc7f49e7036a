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
};
