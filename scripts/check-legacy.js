// Reads real legacy payloads by declaration alone, changes one value in each, and has the write-back judged as the
// other side would: `node scripts/check-legacy.js [directory]`. The totals go to build/results/legacy.json.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { jsonPayloads } from './legacy/json-payloads.js';
import { roundTrip } from './legacy/round-trip.js';
import { tablePayloads } from './legacy/table-payloads.js';
import { xmlPayloads } from './legacy/xml-payloads.js';
import { record } from './results.js';
import { root } from './run.js';

const directory = resolve(process.argv[2] ?? join(root, '../shared/data/legacy'));
const payloads = { ...jsonPayloads, ...xmlPayloads, ...tablePayloads };
const present = existsSync(directory) ? readdirSync(directory).filter((file) => !file.endsWith('.xsd')) : [];
const totals = { passed: 0, failed: 0 };

for (const file of new Set([...Object.keys(payloads), ...present])) {
  try {
    if (!payloads[file]) throw new Error('This payload has no declaration. Add one in scripts/legacy.');
    roundTrip(join(directory, file), payloads[file]);
    totals.passed++;
  } catch (error) {
    totals.failed++;
    console.error(`${file}: ${error.message}`);
  }
}

record('legacy', totals);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
