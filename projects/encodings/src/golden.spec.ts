import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { Feed, feed, Order, orders } from './testing/golden-sample.js';
import { model, serializer } from './testing/models.js';

// Users store what the encodings write, so a change to one of these files is a breaking change.
// ADD_GOLDEN=1 writes those that do not exist yet, and never replaces one.
const files = {
  'orders.json': [undefined, [Order], orders],
  'orders.ndjson': [ndjson(), [Order], orders],
  'orders.csv': [csv(), [Order], orders],
  'orders.semicolons.csv': [csv({ delimiter: ';', bom: true }), [Order], orders],
  'orders.xml': [xml(), [Order], orders],
  'feed.xml': [xml(), Feed, feed],
  'orders.form': [form(), model({ orders: [Order] }), { orders }],
  'orders.msgpack': [msgpack(), [Order], orders],
};

for (const [name, [encoding, type, value]] of Object.entries(files)) {
  describe(`the golden file ${name}`, () => {
    const path = `projects/encodings/src/fixtures/${name}.golden`;
    const mapper = serializer.mapper(type);
    const written = () => Buffer.from(mapper.encode(value, encoding));

    beforeAll(() => {
      if (process.env.ADD_GOLDEN && !existsSync(path)) writeFileSync(path, written());
    });

    it('is what is written', () => expect(written().toString('latin1')).toBe(readFileSync(path, 'latin1')));

    it('reads back', () => {
      expect(mapper.serialize(mapper.decode(readFileSync(path), encoding))).toEqual(mapper.serialize(value));
    });
  });
}

describe('XML that holds attributes and repeated elements as JSON text', () => {
  it('still opens', () => {
    const mapper = serializer.mapper(Feed);
    const stored = readFileSync('projects/encodings/src/fixtures/feed.json-text.xml.golden');
    expect(mapper.serialize(mapper.decode(stored, xml()))).toEqual(feed);
  });
});
