// Tries what the README's comparison says of each library, and prints the table: `node benchmarks/comparison/run.js`.
import { build } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { compileWithTypia } from '../typia.js';
import { LIBRARIES } from './libraries.js';

const ROW = { name: 'Ada', email: 'ada@example.com', passwordHash: 'x' };

async function succeeds(action) {
  try {
    await action();
    return true;
  } catch {
    return false;
  }
}

const QUESTIONS = {
  'Refuses a wrong type when reading': async ({ read }) => !(await succeeds(() => read({ name: 5 }))),
  'Refuses a wrong type when writing': async ({ write }) => !(await succeeds(() => write({ name: 5 }))),
  'Leaves out undeclared properties by default': ({ write }) => !('passwordHash' in write(ROW)),
  'Reads into instances of your class': ({ read, User }) => !!User && read(ROW) instanceof User,
  'Shows each viewer its own fields of one model': ({ write }) =>
    'email' in write(ROW, ['admin']) && !('email' in write(ROW, [])),
  'Takes async rules': ({ check }) => !!check && succeeds(() => check(ROW)),
};

function fileOf(name, source) {
  if (name === 'typia') return compileWithTypia('comparison-typia', source);
  const folder = join(import.meta.dirname, '../../build/bench');
  mkdirSync(folder, { recursive: true });
  const file = join(folder, `comparison-${name.replace(/\W+/g, '-')}.js`);
  writeFileSync(file, source);
  return file;
}

/** esbuild drops its default condition `module` once others are named. Bundlers resolve it, so it is named again. */
async function kilobytesOf(file) {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    minify: true,
    format: 'esm',
    conditions: ['browser', 'production', 'module'],
    write: false,
  });
  return `${(gzipSync(outputFiles[0].text, { level: 9 }).length / 1000).toFixed(1)} kB`;
}

const files = Object.entries(LIBRARIES).map(([name, source]) => fileOf(name, source));
const modules = await Promise.all(files.map((file) => import(pathToFileURL(file))));
const print = (title, cells) => console.log(`| ${[title, ...cells].join(' | ')} |`);

print('', Object.keys(LIBRARIES));
print(
  '---',
  files.map(() => '---'),
);
for (const [question, ask] of Object.entries(QUESTIONS)) {
  print(question, await Promise.all(modules.map(async (module) => ((await ask(module)) ? 'yes' : 'no'))));
}
print('Browser bundle, gzipped', await Promise.all(files.map(kilobytesOf)));
