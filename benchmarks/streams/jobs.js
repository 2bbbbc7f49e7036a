// What is timed. Each job has a wireform side and a baseline: the library alone, as one would write it by hand.
// A baseline goes from the same rows to the same text, or from the same bytes to equal rows, one row at a time through
// an async iterable. It converts each field to its type, but checks nothing, escapes no formula and tracks no line.
import { Readable } from 'node:stream';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { defineModel, integer, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';

class Sale {}
defineModel(Sale, {
  fields: {
    id: { type: integer },
    customer: { type: String },
    note: { type: String },
    total: { type: Number },
    paid: { type: Boolean },
    at: { type: Date },
  },
});
const mapper = SerializerFactory().mapper(Sale);

export function* sales(count) {
  for (let id = 0; id < count; id++) {
    yield {
      id,
      customer: `Customer ${id % 997}`,
      note: id % 10 ? 'Paid at the café' : 'Said "later", twice',
      total: (id % 10_000) / 100,
      paid: id % 3 === 0,
      at: new Date(1.7e12 + id * 1001),
    };
  }
}

async function* textsOf(chunks) {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

const xmlRows = xml({ rows: ['Export', 'Sales', 'Sale'] });
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const escaped = (text) => text.replace(/[&<>]/g, (found) => ENTITIES[found]);

export const jobs = {
  ndjson: {
    encode: {
      wireform: (rows) => mapper.encodeStream(rows, ndjson()),
      async *baseline(rows) {
        for await (const row of rows) yield `${JSON.stringify(row)}\n`;
      },
    },
    decode: {
      wireform: (chunks) => mapper.decodeStream(chunks, ndjson()),
      async *baseline(chunks) {
        let unfinished = '';
        for await (const text of textsOf(chunks)) {
          const lines = (unfinished + text).split('\n');
          unfinished = lines.pop();
          for (const line of lines) {
            const row = JSON.parse(line);
            row.at = new Date(row.at);
            yield row;
          }
        }
      },
    },
  },

  csv: {
    encode: {
      wireform: (rows) => mapper.encodeStream(rows, csv()),
      async *baseline(rows) {
        let header = true;
        for await (const row of rows) {
          yield `${Papa.unparse([row], { header })}\r\n`;
          header = false;
        }
      },
    },
    decode: {
      wireform: (chunks) => mapper.decodeStream(chunks, csv()),
      // Papa's `chunk` callback hands over whole batches, which spares the baseline a stream event for each row.
      async *baseline(chunks) {
        const source = Readable.from(textsOf(chunks));
        const batches = new Readable({ objectMode: true, highWaterMark: 1, read: () => source.resume() });
        Papa.parse(source, {
          header: true,
          chunk: ({ data }) => batches.push(data) || source.pause(),
          complete: () => batches.push(null),
        });
        for await (const batch of batches) {
          for (const { id, customer, note, total, paid, at } of batch) {
            yield { id: +id, customer, note, total: +total, paid: paid === 'true', at: new Date(at) };
          }
        }
      },
    },
  },

  xml: {
    encode: {
      wireform: (rows) => mapper.encodeStream(rows, xmlRows),
      // saxes does not write, so this baseline is a template.
      async *baseline(rows) {
        yield '<?xml version="1.0" encoding="UTF-8"?>\n<Export><Sales>\n';
        for await (const { id, customer, note, total, paid, at } of rows) {
          const texts = `<customer>${escaped(customer)}</customer><note>${escaped(note)}</note>`;
          yield `<Sale><id>${id}</id>${texts}<total>${total}</total><paid>${paid}</paid><at>${at.toISOString()}</at></Sale>\n`;
        }
        yield '</Sales></Export>\n';
      },
    },
    decode: {
      wireform: (chunks) => mapper.decodeStream(chunks, xmlRows),
      // Without `xmlns`, which is the parser at its fastest.
      async *baseline(chunks) {
        const parser = new SaxesParser();
        const rows = [];
        let [row, text] = [{}, ''];
        parser.on('opentag', () => (text = ''));
        parser.on('text', (piece) => (text += piece));
        parser.on('closetag', ({ name }) => {
          if (name !== 'Sale') return void (row[name] = text);
          rows.push(row);
          row = {};
        });
        for await (const piece of textsOf(chunks)) {
          parser.write(piece);
          for (const { id, customer, note, total, paid, at } of rows.splice(0)) {
            yield { id: +id, customer, note, total: +total, paid: paid === 'true', at: new Date(at) };
          }
        }
        parser.close();
      },
    },
  },
};
