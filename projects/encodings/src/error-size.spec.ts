import { encode } from '@msgpack/msgpack';
import { recordOf, SerializationError, SerializerFactory } from 'wireform';
import { csv } from 'wireform/csv';
import { form } from 'wireform/form';
import { msgpack } from 'wireform/msgpack';
import { ndjson } from 'wireform/ndjson';
import { xml } from 'wireform/xml';
import { collect, model, optional } from './testing/models.js';

const registry = SerializerFactory({}, { formats: { erp: { keepUnknown: true } } });
const closed = registry.mapper([model({ id: Number, at: optional(Date) })], null, { unknownKeys: 'error' });
const Lists = recordOf([Number]);
const [lists, rowsOfLists] = [registry.mapper(Lists), registry.mapper([Lists])];
const bad = Array(100).fill('x');
const inRows = xml({ rows: ['a', 'b'] });

/** Each is given a long word, and fails because of it. */
const FAILURES: Record<string, (word: string) => unknown> = {
  'an unknown CSV column': (word) => closed.decode(`id,${word}\n${'1,x\n'.repeat(100)}`, csv()),
  'a CSV column of a record': (word) => rowsOfLists.decode(`${word}\n${'x\n'.repeat(100)}`, csv()),
  'a CSV cell': (word) => closed.decode(`id,at\n${word},${word}`, csv()),
  'a repeated CSV column': (word) => rowsOfLists.decode(`${word},${word}\n1,2`, csv()),
  'a CSV file with no header': (word) => closed.decode(word, csv()),
  'a key that CSV cannot write': (word) => registry.mapper([recordOf(String)]).encode([{ [word]: '\ud800' }], csv()),
  'an XML element': (word) => lists.decode(`<a>${`<${word}>x</${word}>`.repeat(10)}</a>`, xml()),
  'an unknown XML attribute': (word) => closed.decode(`<a><b id="1" ${word}=""/></a>`, inRows),
  'an XML root': (word) => closed.decode(`<${word}/>`, inRows),
  'an unclosed XML element': (word) => lists.decode(`<a><${word}>`, xml()),
  'a stray XML end tag': (word) => lists.decode(`<a/></${word}>`, xml()),
  'a repeated XML attribute': (word) => lists.decode(`<a ${word}="" ${word}=""/>`, xml()),
  'an XML entity': (word) => lists.decode(`<a>&${word};</a>`, xml()),
  'an unbound XML prefix': (word) => lists.decode(`<${word}:a/>`, xml()),
  'an XML reference': (word) => closed.decode(`<a><b><id href="#${word}"/></b></a>`, xml()),
  'an XML declaration': (word) => lists.decode(`<?xml version="1.0" ${word}="x"?><a/>`, xml()),
  'a type that XML cannot write': (word) =>
    registry
      .mapper(model({ type: { type: String, name: '@xsi:type' } }))
      .encode({ type: `${word}:a` }, xml({ matchNamespaces: true })),
  'a name in a form': (word) => lists.decode(`${word}=${JSON.stringify(bad)}&${word}=x`, form()),
  'an index in a form': (word) => lists.decode(`a.${word}=1`, form()),
  'an escape in a form': (word) => lists.decode(`${word}%ff=1`, form()),
  'a key in NDJSON': (word) => rowsOfLists.decode(JSON.stringify({ [word]: bad }), ndjson()),
  'a line that is not JSON': (word) => rowsOfLists.decode(`{"${word}":${word}}`, ndjson()),
  'a key in MessagePack': (word) => lists.decode(encode({ [word]: bad }), msgpack()),
  'a key in a stream': (word) => collect(lists.decodeStream([JSON.stringify({ [word]: bad })], ndjson())),
};

/** All that a log or a response could show of an error, without the figures of its positions. */
async function sizeOfError(fail: () => unknown): Promise<number> {
  const error = await (async () => fail())().then(undefined, (thrown: unknown) => thrown);
  if (!(error instanceof SerializationError))
    throw new Error(`Expected a SerializationError, but got ${String(error).slice(0, 200)}.`);
  return JSON.stringify([error.message, error.issues, String(error.cause)]).replace(/\d/g, '').length;
}

describe("An error's size does not depend on the length of", () => {
  for (const [name, fail] of Object.entries(FAILURES)) {
    it(name, async () => {
      const size = await sizeOfError(() => fail('k'.repeat(100_000)));
      expect(size).toBe(await sizeOfError(() => fail('k'.repeat(5000))));
      expect(size).toBeLessThan(100_000);
    });
  }
});
