// What depends on who asks, and for what.
import { SerializerFactory } from 'wireform';
import { select } from 'wireform/select';
import { number, object, string } from '../by-hand.js';
import { dataOf, modelWith } from '../rows.js';

function writing(byHand, mapperOf, rows) {
  return {
    write: [() => byHand(rows), () => mapperOf().serialize(rows)],
    text: [() => JSON.stringify(byHand(rows)), () => mapperOf().encode(rows)],
  };
}

function selection() {
  const { Model, sample, readAll } = modelWith();
  const mapper = SerializerFactory({}, { strict: true }).mapper([Model]);
  return { rows: readAll(dataOf(sample)), selectNow: () => select(mapper, 'id,name,score,city') };
}

/** By hand, the four fields are known beforehand. */
function writeFour(rows) {
  return rows.map((row) => ({
    id: number(object(row).id),
    name: string(row.name),
    score: number(row.score),
    city: string(row.city),
  }));
}

export const scenarios = {
  'a grant': () => {
    const viewer = { userId: 7 };
    const { Model, sample, readAll, writeAll } = modelWith({
      fields: { phone: { type: String, groups: ['self'] } },
      options: { grants: { self: { row: (row) => row.id, viewer: ({ userId }) => userId } } },
      wire: () => ({ phone: '555' }),
      read: { phone: (data) => string(data.phone) },
      write: { phone: (row) => (row.id === viewer.userId ? string(row.phone) : undefined) },
    });
    const mapper = SerializerFactory({}, { strict: true }).mapper([Model], null, viewer);
    return writing(writeAll, () => mapper, readAll(dataOf(sample)));
  },

  'a selection of four fields': () => {
    const { rows, selectNow } = selection();
    const mapper = selectNow();
    return writing(writeFour, () => mapper, rows);
  },

  'a selection that is made for each call': () => {
    const { rows, selectNow } = selection();
    return writing(writeFour, selectNow, rows);
  },
};
