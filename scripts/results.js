// Each suite leaves its counts in build/results, so that one last line can give the true total.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, root } from './run.js';

const folder = join(root, 'build', 'results');
const fileOf = (suite) => join(folder, `${suite}.json`);
const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

export function clearResults() {
  rmSync(folder, { recursive: true, force: true });
}

export function record(suite, { passed, failed }) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(fileOf(suite), JSON.stringify({ passed, failed }));
}

/** Runs a command that records the counts of `suite`. A crash, or a run without a test, counts as a failure. */
export function runSuite(suite, command, ...args) {
  const succeeded = attempt(command, ...args);
  const { passed, failed } = existsSync(fileOf(suite)) ? read(fileOf(suite)) : { passed: 0, failed: 0 };
  record(suite, { passed, failed: failed || (succeeded && passed ? 0 : 1) });
}

function recorded() {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return files.map((file) => ({ suite: file.replace('.json', ''), ...read(join(folder, file)) }));
}

export function hasFailures() {
  return recorded().some(({ failed }) => failed);
}

/** Prints each suite's counts and then the total, and sets the exit code by it. */
export function printTotal() {
  const suites = recorded();
  const total = (count) => suites.reduce((sum, suite) => sum + suite[count], 0);
  console.log();
  for (const { suite, passed, failed } of suites) {
    console.log(`${suite.padEnd(24)}${String(passed).padStart(5)} ok${failed ? `, ${failed} FAILED` : ''}`);
  }
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  process.exitCode = total('failed') ? 1 : 0;
}
