// Holds the build in dist/ to what each release promised: its own specs pass, and the files that it writes open.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkOut, runIn } from '../compatibility/checkouts.js';
import { exceptions, substitutions } from '../compatibility/exceptions.js';
import { outcomesOf } from '../compatibility/outcomes.js';
import { releases } from '../compatibility/releases.js';
import { verdictOf } from '../compatibility/verdict.js';
import { record } from './results.js';
import { root } from './run.js';

const tools = join(root, 'compatibility');
const jasmine = (...globs) => ['node', '--enable-source-maps', join(tools, 'jasmine.js'), ...globs];

const SUITES = {
  'specs and type tests': jasmine('build/spec/projects/**/*.spec.js'),
  'manual and server rendering': jasmine('build/spec/integration/{docs,ssr}/**/*.spec.js'),
  'specs in the browser': ['ng', 'test', 'angular', '--karma-config', join(tools, 'karma.conf.js')],
  'stored files': jasmine('stored/read.js'),
};

function check(version, commit) {
  const { released, today } = checkOut(commit, join(root, 'build/compatibility', version));
  runIn(released, 'node', 'stored/write.js', join(today, 'stored/files.json'));
  for (const { file, text, substitute } of substitutions.filter(({ release }) => release === version)) {
    const path = join(today, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, substitute));
  }

  const runs = Object.entries(SUITES).map(([name, command]) => {
    const outcomes = outcomesOf(today, ...command);
    console.log(`${version}, ${name}: ran ${outcomes.specs.length}`);
    return outcomes;
  });
  return verdictOf(
    { specs: runs.flatMap(({ specs }) => specs), faults: runs.flatMap(({ faults }) => faults) },
    exceptions.filter(({ release }) => release === version),
  );
}

const totals = { passed: 0, failed: 0 };

function fail(message) {
  totals.failed++;
  console.error(`\nFAILED ${message}`);
}

for (const { release, spec } of exceptions) {
  if (!Object.hasOwn(releases, release)) fail(`${spec}\nIt is excepted for ${release}, which is not a listed release.`);
}
for (const [version, commit] of Object.entries(releases)) {
  try {
    const { passed, excepted, failures } = check(version, commit);
    totals.passed += passed;
    for (const { spec, reason } of excepted) console.log(`Excepted in ${version}: ${spec}\n  ${reason}`);
    for (const failure of failures) fail(`${version}: ${failure}`);
  } catch (error) {
    fail(`${version}: ${error.message}`);
  }
}

record('compatibility', totals);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
