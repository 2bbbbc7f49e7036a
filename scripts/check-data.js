// Checks the built package against public JSON test data, in place: `node scripts/check-data.js [directory]`.
// The directory holds json-accept, json-reject and json-roundtrip. The totals go to build/results/data.json.
import { deepStrictEqual, throws } from 'node:assert';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SerializationError, SerializerFactory } from 'wireform';
import { record } from './results.js';
import { root } from './run.js';

const directory = resolve(process.argv[2] ?? join(root, '../shared/data'));
const serializer = SerializerFactory();
const anything = serializer.mapper(Object);
const bigints = serializer.mapper([BigInt]);

const checks = {
  'json-accept': (bytes) => deepStrictEqual(anything.decode(bytes), JSON.parse(bytes)),

  'json-reject': (bytes) =>
    throws(
      () => anything.decode(bytes),
      (error) => error instanceof SerializationError && error.issues[0].position !== undefined,
    ),

  'json-roundtrip'(bytes) {
    const [, digits] = /^\[(-?\d{16,})\]\s*$/.exec(bytes) ?? [];
    const [mapper, expected] = digits ? [bigints, [BigInt(digits)]] : [anything, JSON.parse(bytes)];
    const value = mapper.decode(bytes);
    deepStrictEqual(value, expected);
    deepStrictEqual(mapper.decode(mapper.encode(value)), expected);
  },
};

const totals = { passed: 0, failed: 0 };

function fail(what, reason) {
  totals.failed++;
  console.error(`${what}: ${reason}`);
}

for (const [folder, check] of Object.entries(checks)) {
  const path = join(directory, folder);
  const files = existsSync(path) ? readdirSync(path).filter((file) => file.endsWith('.json')) : [];
  if (!files.length) fail(path, 'has no JSON files. Pass the directory that holds the test data.');
  for (const file of files) {
    try {
      check(readFileSync(join(path, file)));
      totals.passed++;
    } catch (error) {
      fail(`${folder}/${file}`, error.message);
    }
  }
}

record('data', totals);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
