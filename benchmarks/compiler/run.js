// What declaring models costs the compiler: `tsc --noEmit` on 250 models of 20 fields, beside the same classes without
// decorators. It needs scripts/build.js to have run. `--smoke` only checks that it works.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '../measure.js';
import { FIELD_COUNT, modelFiles } from './models.js';

const [count, rounds] = process.argv.includes('--smoke') ? [3, 1] : [250, 5];
const root = join(import.meta.dirname, '../..');

const PROGRAMS = {
  Undecorated: { isDecorated: false },
  'Legacy decorators': { isDecorated: true, experimentalDecorators: true },
  'Standard decorators': { isDecorated: true },
};

/** The folder lies inside the package, so that `wireform` resolves to its built declarations. */
function writeProgram(name, { isDecorated, ...options }) {
  const folder = join(root, 'build/compiler', name.toLowerCase().replace(' ', '-'));
  const compilerOptions = { target: 'ES2022', module: 'NodeNext', strict: true, skipLibCheck: true, types: [] };
  const files = {
    ...modelFiles(count, isDecorated),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }),
  };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}

/** One fresh process, timed from outside. A type error makes it throw. */
function compile(folder) {
  const args = [join(root, 'node_modules/typescript/bin/tsc'), '-p', folder, '--noEmit', '--extendedDiagnostics'];
  const start = performance.now();
  const report = execFileSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const figure = (label) => Number(new RegExp(`^${label}: +(\\d+)`, 'm').exec(report)[1]);
  return { seconds, types: figure('Types'), instantiations: figure('Instantiations') };
}

const programs = Object.entries(PROGRAMS).map(([name, program]) => ({
  name,
  folder: writeProgram(name, program),
  runs: [],
}));
// The programs take turns, so that drift hits all alike.
for (let round = 0; round < rounds; round++) for (const { folder, runs } of programs) runs.push(compile(folder));

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const secondsOf = ({ runs }) => median(runs.map(({ seconds }) => seconds));
console.log(`${count} models of ${FIELD_COUNT} fields: the median of ${rounds} runs of tsc.\n`);
printRow(['Classes', 'Seconds', 'Times undecorated', 'Types', 'Instantiations']);
printRow(['---', '--:', '--:', '--:', '--:']);
for (const program of programs) {
  const [{ types, instantiations }] = program.runs;
  const ratio = secondsOf(program) / secondsOf(programs[0]);
  printRow([program.name, secondsOf(program).toFixed(2), ratio.toFixed(1), types, instantiations]);
}
