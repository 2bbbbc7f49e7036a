// The options of a field.
import { array, boolean, fail, number, object, string } from '../by-hand.js';
import { dataOf, jobsFor, modelWith, rowsWith } from '../rows.js';
import { SerializerFactory } from 'wireform';

const CODE = /^[A-Z]{2}-\d+$/;
const isEven = (value) => value % 2 === 0;
const within = (value, min, max) => (value >= min && value <= max ? value : fail());
const sized = (text, min, max) => (text.length >= min && text.length <= max ? text : fail());

export const scenarios = {
  'eight plain fields': () => rowsWith({}),

  'eight classes with the same fields': () => {
    const users = Array.from({ length: 8 }, () => modelWith());
    const each = (valueOf) => Object.fromEntries(users.map((user, place) => [`user${place}`, valueOf(user, place)]));
    const at = (convert, place) => new Function('convert', `return (row) => convert(row.user${place})`)(convert);
    return rowsWith({
      fields: each((user) => user.Model),
      wire: (index) => each((user) => user.sample(index)),
      read: each((user, place) => at(user.read, place)),
      write: each((user, place) => at(user.write, place)),
    });
  },

  'optional and nullable fields': () =>
    rowsWith({
      fields: {
        nick: { type: String, optional: true },
        rank: { type: Number, nullable: true },
        note: { type: String, optional: true },
      },
      wire: (index) => ({
        nick: index % 2 ? 'n' : undefined,
        rank: index % 3 || null,
        note: index % 5 ? undefined : 'x',
      }),
      read: {
        nick: ({ nick }) => (nick === undefined ? nick : string(nick)),
        rank: ({ rank }) => (rank === null ? rank : number(rank)),
        note: ({ note }) => (note === undefined ? note : string(note)),
      },
      write: {
        nick: ({ nick }) => (nick === undefined ? nick : string(nick)),
        rank: ({ rank }) => (rank === null ? rank : number(rank)),
        note: ({ note }) => (note === undefined ? note : string(note)),
      },
    }),

  'checks on each field': () =>
    rowsWith({
      size: 6,
      fields: {
        title: { type: String, min: 1, max: 80 },
        code: { type: String, pattern: CODE },
        price: { type: Number, min: 0, max: 1e6 },
        stock: { type: Number, min: 0 },
        pairs: { type: Number, validate: isEven },
        tags: { type: [String], max: 5 },
      },
      wire: (index) => ({
        title: `Item ${index}`,
        code: `AB-${index}`,
        price: index + 0.5,
        stock: index,
        pairs: index * 2,
        tags: ['a'],
      }),
      read: {
        title: (data) => sized(string(data.title), 1, 80),
        code: (data) => (CODE.test(string(data.code)) ? data.code : fail()),
        price: (data) => within(number(data.price), 0, 1e6),
        stock: (data) => within(number(data.stock), 0, Infinity),
        pairs: (data) => (isEven(number(data.pairs)) ? data.pairs : fail()),
        tags: (data) => sized(array(data.tags).map(string), 0, 5),
      },
      write: {
        title: (row) => string(row.title),
        code: (row) => string(row.code),
        price: (row) => number(row.price),
        stock: (row) => number(row.stock),
        pairs: (row) => number(row.pairs),
        tags: (row) => array(row.tags).map(string),
      },
    }),

  'aliases and nested names': () =>
    rowsWith({
      fields: {
        nick: { type: String, aliases: ['nickname'] },
        street: { type: String, name: ['address', 'street'] },
        zip: { type: String, name: ['address', 'zip'] },
      },
      wire: (index) => ({ nickname: `n${index}`, address: { street: `${index} High St`, zip: '0150' } }),
      read: {
        nick: (data) => string(data.nick ?? data.nickname),
        street: (data) => string(object(data.address).street),
        zip: (data) => string(object(data.address).zip),
      },
      write: {
        nick: (row) => string(row.nick),
        address: (row) => ({ street: string(row.street), zip: string(row.zip) }),
      },
    }),

  'a hook each way': () =>
    rowsWith({
      fields: {
        price: { type: Number, afterDeserialize: (cents) => cents / 4, beforeSerialize: (units) => units * 4 },
      },
      wire: (index) => ({ price: index * 4 }),
      read: { price: (data) => number(data.price) / 4 },
      write: { price: (row) => number(row.price * 4) },
    }),

  'the other two hooks': () =>
    rowsWith({
      fields: {
        level: { type: Number, beforeDeserialize: (level) => level - 1, afterSerialize: (level) => level + 1 },
      },
      wire: (index) => ({ level: index }),
      read: { level: (data) => number(data.level - 1) },
      write: { level: (row) => number(row.level) + 1 },
    }),

  'default and writeDefault': () => {
    const model = modelWith({
      fields: { plan: { type: String, default: 'free', writeDefault: true }, tags: { type: [String], default: [] } },
      read: {
        plan: ({ plan = 'free' }) => string(plan),
        tags: ({ tags }) => (tags === undefined ? [] : array(tags).map(string)),
      },
      write: { plan: ({ plan = 'free' }) => string(plan), tags: (row) => array(row.tags).map(string) },
    });
    const mapper = SerializerFactory().mapper([model.Model]);
    const rows = model.readAll(dataOf(model.sample));
    for (const row of rows) row.plan = undefined;
    return {
      read: jobsFor(model).read,
      write: [() => model.writeAll(rows), () => mapper.serialize(rows)],
      text: [() => JSON.stringify(model.writeAll(rows)), () => mapper.encode(rows)],
    };
  },

  when: () =>
    rowsWith({
      fields: { phone: { type: String, when: (row) => row.active } },
      wire: (index) => ({ phone: `555-${index}` }),
      read: { phone: (data) => string(data.phone) },
      write: { phone: (row) => (row.active ? string(row.phone) : undefined) },
    }),

  coerce: () =>
    rowsWith({
      fields: { page: { type: Number, coerce: true }, open: { type: Boolean, coerce: true } },
      wire: (index) => ({ page: String(index + 1), open: String(index % 2 === 0) }),
      read: {
        page: ({ page }) => number(page === '' ? NaN : Number(page)),
        open: ({ open }) => open === 'true' || (open === 'false' ? false : fail()),
      },
      write: { page: (row) => number(row.page), open: (row) => boolean(row.open) },
    }),

  flatten: () => {
    const address = modelWith({
      size: 2,
      fields: { street: String, zip: String },
      read: { street: (data) => string(data.street), zip: (data) => string(data.zip) },
    });
    return rowsWith({
      size: 7,
      fields: { address: { type: address.Model, flatten: true } },
      wire: (index) => ({ street: `${index} High St`, zip: '0150' }),
      read: { address: address.read },
      write: { street: (row) => string(row.address.street), zip: (row) => string(row.address.zip) },
    });
  },
};
