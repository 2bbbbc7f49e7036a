// Streams rows through NDJSON, CSV and XML under a 128 MB heap, against the library alone (see jobs.js).
// `node benchmarks/streams/run.js [--rows 1000000] [--runs 7] [--cpu]`, after a build. `--cpu` compares processor time,
// for a busy machine. It names each ratio that is over the target.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { jobs, sales } from './jobs.js';

const HEAP_MB = 128;
const TARGET = 1.5;

const { values } = parseArgs({
  options: {
    rows: { type: 'string', default: '1000000' },
    runs: { type: 'string', default: '7' },
    cpu: { type: 'boolean', default: false },
  },
});
const [rows, runs] = [Number(values.rows), Number(values.runs)];
if (![rows, runs].every((count) => Number.isInteger(count) && count > 0))
  throw new Error('--rows and --runs take positive integers.');

function measure(...args) {
  const script = join(import.meta.dirname, 'measure.js');
  return JSON.parse(execFileSync(process.execPath, [`--max-old-space-size=${HEAP_MB}`, script, ...args]));
}

function median(samples) {
  const times = samples.map(({ ms, cpuMs }) => (values.cpu ? cpuMs : ms)).sort((a, b) => a - b);
  return Math.round(times[times.length >> 1]);
}

function compare(encoding, direction, file) {
  const samples = { wireform: [], baseline: [] };
  for (let run = 0; run < runs; run++) {
    for (const side in samples) samples[side].push(measure(encoding, direction, side, String(rows), file));
  }
  const tallies = new Set([...samples.wireform, ...samples.baseline].map(({ tally }) => tally));
  if (tallies.size > 1 || tallies.has(null))
    throw new Error(`The two sides of ${encoding} ${direction} gave different output.`);
  const [wireformMs, baselineMs] = [median(samples.wireform), median(samples.baseline)];
  return { job: `${encoding} ${direction}`, wireformMs, baselineMs, ratio: +(wireformMs / baselineMs).toFixed(2) };
}

const scratch = mkdtempSync(join(tmpdir(), 'wireform-streams-'));
const results = [];
try {
  for (const [encoding, { encode }] of Object.entries(jobs)) {
    const file = join(scratch, encoding);
    await pipeline(encode.wireform(sales(rows)), createWriteStream(file));
    results.push(compare(encoding, 'encode', file), compare(encoding, 'decode', file));
  }
} finally {
  rmSync(scratch, { recursive: true });
}

console.table(results);
console.log(`${rows} rows, ${HEAP_MB} MB heap, median ${values.cpu ? 'processor' : 'wall'} time of ${runs} runs`);
for (const { job, ratio } of results.filter(({ ratio }) => ratio > TARGET)) {
  console.log(`${job} misses the target of ${TARGET}: it takes ${ratio} times as long as the library alone.`);
}
