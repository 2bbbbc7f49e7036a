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

/** Prints each suite's counts and then the total, and sets the exit code by it. */
export function printTotal() {
  const total = { passed: 0, failed: 0 };
  console.log();
  for (const file of readdirSync(folder)) {
    const { passed, failed } = read(join(folder, file));
    console.log(
      `${file.replace('.json', '').padEnd(24)}${String(passed).padStart(5)} ok${failed ? `, ${failed} FAILED` : ''}`,
    );
    total.passed += passed;
    total.failed += failed;
  }
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.failed ? 1 : 0;
}
