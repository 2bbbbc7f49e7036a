// Prints each contender's time as a multiple of hand-written code's: `node benchmarks/mapping/run.js [citm_catalog.json]`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { workloads } from './workloads.js';

const [catalog, only] = process.argv.slice(2);
const JOBS = {
  read: 'Read',
  write: 'Write',
  text: 'JSON text',
  groups: 'Write a view with groups',
  legacy: 'Write legacy-api',
};

const results = Object.keys(workloads)
  .filter((name) => workloads[name](catalog) && (!only || name.includes(only)))
  .map((name) => {
    // V8 may decide for good that one object literal's results live long. Which contender that hits is luck, and it
    // then runs two to five times slower.
    const args = ['--no-allocation-site-pretenuring', join(import.meta.dirname, 'workload.js'), name, catalog ?? ''];
    return { name, ...JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })) };
  });

const duration = (ns) => (ns < 1000 ? `${ns.toFixed(0)} ns` : `${(ns / 1000).toFixed(ns < 1e4 ? 1 : 0)} µs`);
const ratio = (value) => `${value.toFixed(value < 10 ? 2 : 0)}`;

for (const { name, rows, bytes } of results) console.log(`${name}: ${rows} rows, ${bytes} characters of JSON`);
for (const [job, title] of Object.entries(JOBS)) {
  const [baseline, ...others] = Object.keys(results[0].times[job]);
  console.log(`\n| ${[title, baseline, ...others].join(' | ')} |\n|---|${'--:|'.repeat(others.length + 1)}`);
  for (const { name, times } of results) {
    const base = times[job][baseline];
    console.log(`| ${[name, duration(base), ...others.map((other) => ratio(times[job][other] / base))].join(' | ')} |`);
  }
}
