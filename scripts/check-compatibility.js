// Holds the build in dist/ to what each release promised: its own specs pass, and the files that it writes open.
// Arguments narrow it to releases, suites, or folders and files of specs as the release had them:
//   node scripts/check-compatibility.js 1.1.0 stored projects/encodings/src/csv
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { checkOut, CHECKOUTS } from '../compatibility/checkouts.js';
import { exceptions, substitutions } from '../compatibility/exceptions.js';
import { releases } from '../compatibility/releases.js';
import { runPart, SUITES } from '../compatibility/suites.js';
import { verdictOf } from '../compatibility/verdict.js';
import { record } from './results.js';
import { transpile } from './transpile.js';

const args = process.argv.slice(2);
const isRelease = (name) => Object.hasOwn(releases, name);
const chosenVersions = args.filter(isRelease);
const chosenParts = args.filter((arg) => !isRelease(arg));
const versions = chosenVersions.length ? chosenVersions : Object.keys(releases);
const parts = chosenParts.length ? chosenParts : Object.keys(SUITES);

const totals = { passed: 0, failed: 0 };
/** For each part, how many of the releases lack it. */
const absences = new Map();

function fail(message) {
  totals.failed++;
  console.error(`\nFAILED ${message}`);
}

async function check(version) {
  const checkout = { version, ...(await checkOut(version, releases[version])) };
  for (const { file, text, substitute } of substitutions.filter(({ release }) => release === version)) {
    const path = join(checkout.today, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, substitute));
  }

  const all = { specs: [], faults: [], ranAll: !chosenParts.length };
  for (const part of parts) {
    const outcomes = await runPart(part, checkout);
    console.log(`${version}, ${part}: ${outcomes ? `ran ${outcomes.specs.length}` : 'not in this release'}`);
    if (outcomes) {
      all.specs.push(...outcomes.specs);
      all.faults.push(...outcomes.faults);
    } else absences.set(part, (absences.get(part) ?? 0) + 1);
  }

  const itsExceptions = exceptions.filter(({ release }) => release === version);
  const { passed, excepted, failures } = verdictOf(all, itsExceptions);
  totals.passed += passed;
  for (const { spec, reason } of excepted) console.log(`Excepted in ${version}: ${spec}\n  ${reason}`);
  for (const failure of failures) fail(`${version}: ${failure}`);
}

/** The releases share nothing, so each processor takes the next one that waits. */
async function checkSideBySide() {
  const waiting = [...versions];
  async function work() {
    while (waiting.length) {
      const version = waiting.pop();
      await check(version).catch((error) => fail(`${version}: ${error.message}`));
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

// A narrow check is for an edit-and-test loop, as `npm run spec` is. The whole one trusts nothing that it finds.
if (args.length) transpile('tsconfig.build.json');
else rmSync(CHECKOUTS, { recursive: true, force: true });

for (const { release, spec } of exceptions) {
  if (!isRelease(release)) fail(`${spec}\nIt is excepted for ${release}, which is not a listed release.`);
}
await checkSideBySide();
for (const [part] of [...absences].filter(([, count]) => count === versions.length)) {
  const choices = [...Object.keys(releases), ...Object.keys(SUITES)].join(', ');
  fail(`Nothing ran for ${part}. Name one of ${choices}, or a release's folder or file of specs that run in Node.`);
}

if (!args.length) record('compatibility', totals);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
