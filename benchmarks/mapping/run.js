// Prints each contender's time as a multiple of hand-written code's: `node benchmarks/mapping/run.js [citm_catalog.json]`.
// For a short run, add the likes of `--contenders jit --jobs 'read|write' --processes 1`. options.js has them all.
// Node's own flags, such as `--cpu-prof` or `--no-allocation-site-pretenuring`, reach the processes that measure.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../measure.js';
import { options } from './options.js';

const TITLES = {
  read: 'Read',
  write: 'Write',
  text: 'JSON text',
  groups: 'Write a view with groups',
  legacy: 'Write legacy-api',
};

const WITHOUT_GENERATED_CODE = ['zod jitless', 'jit: false'];

function measureInProcess() {
  const args = [...process.execArgv, join(import.meta.dirname, 'process.js'), ...process.argv.slice(2)];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
}

const duration = (ns) => (ns < 1000 ? `${ns.toFixed(0)} ns` : `${(ns / 1000).toFixed(ns < 1e4 ? 1 : 0)} µs`);
const multiple = (value) => value.toFixed(value < 10 ? 2 : 0);

function printTable(title, results, [baseline, ...others]) {
  console.log(`\n| ${[title, baseline, ...others].join(' | ')} |\n|---|${'--:|'.repeat(others.length + 1)}`);
  for (const payload of new Set(results.map((result) => result.payload))) {
    const runs = results.filter((result) => result.payload === payload);
    const typical = (figure) => median(runs.map(({ times }) => figure(times)));
    const ratios = others.map((other) => multiple(typical((times) => times[other] / times[baseline])));
    console.log(`| ${[payload, duration(typical((times) => times[baseline])), ...ratios].join(' | ')} |`);
  }
}

const results = Array.from({ length: options.processes }, measureInProcess).flat();
if (!results.length) throw new Error('These options leave nothing to measure.');

const sizes = results.map(
  ({ payload, rows, characters }) => `${payload}: ${rows} rows, ${characters} characters of JSON`,
);
for (const size of new Set(sizes)) console.log(size);
for (const [job, title] of Object.entries(TITLES)) {
  const ofJob = results.filter((result) => result.job === job);
  if (!ofJob.length) continue;
  const contenders = Object.keys(ofJob[0].times);
  printTable(title, ofJob, contenders);
  if (WITHOUT_GENERATED_CODE.every((name) => contenders.includes(name)))
    printTable(`${title} without generated code`, ofJob, WITHOUT_GENERATED_CODE);
}
