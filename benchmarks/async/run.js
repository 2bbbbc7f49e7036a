// What waiting costs where the answers come at once, and an import of a million rows:
// `node --max-old-space-size=128 benchmarks/async/run.js`.
import assert from 'node:assert/strict';
import { SerializerFactory } from 'wireform';
import { answer, asyncRule, lookup, readAsync, readRows, writeAsync } from 'wireform/async';
import { csv } from 'wireform/csv';
import { dataOf, modelWith } from '../features/rows.js';
import { median } from '../measure.js';

const ROUNDS = 21;
const CALLS = 200;
const IMPORTED = 1_000_000;

const isKnown = (sku) => sku.startsWith('sku');
const skuExists = asyncRule({ code: 'unknown_sku', message: 'No such product.' });
const reviewCounts = lookup('reviewCounts');
const answers = [answer(skuExists, (skus) => skus.map(isKnown)), answer(reviewCounts, (ids) => ids)];
const serializer = SerializerFactory({}, { strict: true });

async function timeOf(task) {
  const start = performance.now();
  for (let call = 0; call < CALLS; call++) await task();
  return (performance.now() - start) / CALLS;
}

async function compare(title, atOnce, waiting) {
  assert.equal(JSON.stringify(await waiting()), JSON.stringify(atOnce()));
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await timeOf(atOnce), await timeOf(waiting)]);
  const [first, second] = [0, 1].map((side) => median(rounds.map((times) => times[side])) * 1000);
  console.log(`| ${title} | ${first.toFixed(0)} µs | ${second.toFixed(0)} µs | ${(second / first).toFixed(1)} |`);
}

const withSku = (validate) =>
  modelWith({
    fields: { sku: { type: String, validate } },
    wire: (index) => ({ sku: `sku${index}` }),
    read: { sku: (data) => data.sku },
  });
const [checked, asked] = [withSku(isKnown), withSku(skuExists)];
const data = dataOf(checked.sample);
const [checking, asking] = [checked, asked].map(({ Model }) => serializer.mapper([Model]));

const loaded = modelWith({ fields: { reviews: { type: Number, load: reviewCounts.by((row) => row.id) } } });
const loading = serializer.mapper([loaded.Model]);
const rows = loaded.readAll(dataOf(loaded.sample));
const joined = loaded.readAll(dataOf(loaded.sample)).map((row) => Object.assign(row, { reviews: row.id }));

console.log('| 200 rows | Synchronous | Async | Ratio |\n|---|--:|--:|--:|');
await compare(
  'reading, with a rule',
  () => checking.deserialize(data),
  () => readAsync(asking, data, { answers }),
);
await compare(
  'writing, with a loaded field',
  () => loading.serialize(joined),
  () => writeAsync(loading, rows, { answers }),
);
const text = checking.encode(checking.deserialize(data));
await compare(
  'reading JSON text, with a rule',
  () => checking.decode(text),
  () => readAsync(asking, JSON.parse(text), { answers }),
);

function* file() {
  yield `${Object.keys(asked.sample(0)).join()}\n`;
  for (let first = 0; first < IMPORTED; first += 500) {
    yield Array.from({ length: 500 }, (_, index) => `${Object.values(asked.sample(first + index)).join()}\n`).join('');
  }
}

const start = performance.now();
let [good, heap] = [0, 0];
for await (const { value, line } of readRows(serializer.mapper(asked.Model), file(), csv(), { answers })) {
  if (value) good++;
  if (line % 10_000 === 0) heap = Math.max(heap, process.memoryUsage().heapUsed);
}
assert.equal(good, IMPORTED);
const seconds = (performance.now() - start) / 1000;
console.log(
  `\nreadRows: ${IMPORTED} CSV rows in ${seconds.toFixed(1)} s, with at most ${(heap / 1e6).toFixed(0)} MB of heap in use`,
);
