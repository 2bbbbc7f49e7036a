import { enumOf, mapOf, nullable, recordOf, taggedUnion, tupleOf } from 'wireform';
import { model, optional } from './models.js';

const Card = model({ last4: String });
const Cash = model({ change: Number });
const Line = model({ sku: String, count: Number });

export const Order = model(
  {
    id: BigInt,
    code: String,
    total: Number,
    paid: Boolean,
    placed: Date,
    link: URL,
    seal: Uint8Array,
    state: enumOf(['open', 'sent']),
    note: optional(String),
    closed: nullable(Date),
    rating: optional(nullable(Number)),
    home: optional(model({ city: String })),
    tags: [String],
    lines: optional([Line]),
    place: tupleOf(Number, Number),
    prices: recordOf(Number),
    seats: mapOf(Number, String),
    payment: taggedUnion('kind', { card: Card, cash: Cash }),
    extra: Object,
  },
  { name: 'Order' },
);

export const orders = [
  {
    id: 9007199254740993n,
    code: '007',
    total: -1234.5,
    paid: true,
    placed: new Date('2024-02-29T12:34:56.789Z'),
    link: new URL('https://example.com/a?b=c&d'),
    seal: Uint8Array.of(0, 255),
    state: 'open',
    note: '=1+1, "é" <😀> & \r\nmore',
    closed: null,
    home: { city: 'Tromsø' },
    tags: ['a', 'b'],
    lines: [Object.assign(new Line(), { sku: 'x', count: 2 })],
    place: [69.6, 18.9],
    prices: { eur: 1.5 },
    seats: new Map([[1, 'Ada']]),
    payment: Object.assign(new Card(), { last4: '0042' }),
    extra: { list: [1, '1', null], text: '7' },
  },
  {
    id: -1n,
    code: '',
    total: 1e21,
    paid: false,
    placed: new Date(0),
    link: new URL('https://example.com/'),
    seal: new Uint8Array(),
    state: 'sent',
    note: '',
    closed: new Date(-1),
    rating: null,
    tags: [],
    lines: [],
    place: [0, 2 ** 40],
    prices: {},
    seats: new Map(),
    payment: Object.assign(new Cash(), { change: 0.1 }),
    extra: null,
  },
];

const Entry = model({ id: Number }, { expose: 'all' });

export const Feed = model({ entries: [Entry], labels: recordOf(String), extra: Object }, { name: 'Feed' });

export const feed = {
  entries: [
    { id: 1, '@v': 2, l: ['x', 'y'] },
    { id: 2, l: ['x', 'y'], blank: '', price: { '@currency': 'EUR', '#text': 1.5 } },
  ],
  labels: { '@lang': 'no', title: 'Hei' },
  extra: { rows: [{ '@n': 1 }, { '@n': 2 }], one: ['x'], 'dc:creator': 'Ada' },
};
