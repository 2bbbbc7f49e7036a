// What the first call costs: the example's 87 events, read and written in fresh processes, beside a warm call.
// The first read includes making the registry, and each first call its planning and compilation. Imports are not timed.
// It needs scripts/build.js and scripts/build-example.js to have run. `--smoke` only checks that it works.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../measure.js';

const [processes, warmUp] = process.argv.includes('--smoke') ? [1, 1] : [11, 2000];
const COLUMNS = { firstRead: 'First read', warmRead: 'Warm read', firstWrite: 'First write', warmWrite: 'Warm write' };

if (!existsSync(join(import.meta.dirname, '../../build/example/server'))) {
  console.error('Build the example first: npm run build && node scripts/build-example.js');
  process.exit(1);
}

const runs = { true: [], false: [] };
// The two settings take turns, so that drift hits both alike.
for (let round = 0; round < processes; round++) {
  for (const [jit, results] of Object.entries(runs)) {
    const args = [join(import.meta.dirname, 'process.js'), jit, String(warmUp)];
    results.push(JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })));
  }
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
console.log(
  `Milliseconds for all 87 events: the median of ${processes} fresh processes, on Node ${process.version}.\n`,
);
printRow(['Setting', ...Object.values(COLUMNS)]);
printRow(['---', ...Object.keys(COLUMNS).map(() => '--:')]);
for (const [jit, results] of Object.entries(runs)) {
  const times = Object.keys(COLUMNS).map((key) => median(results.map((result) => result[key])).toFixed(3));
  printRow([`\`jit: ${jit}\``, ...times]);
}
