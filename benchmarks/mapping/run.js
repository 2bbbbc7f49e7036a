// Prints each contender's time as a multiple of hand-written code's: `node benchmarks/mapping/run.js [citm_catalog.json]`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../measure.js';
import { workloads } from './workloads.js';

const PROCESSES = 3;
const JOBS = {
  read: 'Read',
  write: 'Write',
  text: 'JSON text',
  groups: 'Write a view with groups',
  legacy: 'Write legacy-api',
};
const [catalog = ''] = process.argv.slice(2);

function measureInProcess(workload) {
  const args = [join(import.meta.dirname, 'workload.js'), workload, catalog];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
}

const results = Object.keys(workloads)
  .filter((name) => workloads[name](catalog))
  .map((name) => ({ name, runs: Array.from({ length: PROCESSES }, () => measureInProcess(name)) }));

const duration = (ns) => (ns < 1000 ? `${ns.toFixed(0)} ns` : `${(ns / 1000).toFixed(ns < 1e4 ? 1 : 0)} µs`);
const multiple = (value) => value.toFixed(value < 10 ? 2 : 0);

for (const { name, runs } of results) console.log(`${name}: ${runs[0].rows} rows, ${runs[0].bytes} characters of JSON`);
for (const [job, title] of Object.entries(JOBS)) {
  const [baseline, ...others] = Object.keys(results[0].runs[0].times[job]);
  console.log(`\n| ${[title, baseline, ...others].join(' | ')} |\n|---|${'--:|'.repeat(others.length + 1)}`);
  for (const { name, runs } of results) {
    const typical = (figure) => median(runs.map(({ times }) => figure(times[job])));
    const ratios = others.map((other) => multiple(typical((times) => times[other] / times[baseline])));
    console.log(`| ${[name, duration(typical((times) => times[baseline])), ...ratios].join(' | ')} |`);
  }
}
