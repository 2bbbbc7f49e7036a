// Builds the package into dist/, as ES modules and as CommonJS.
// `--quick` builds only the ES modules outside Angular, without type checks, for a fast edit-and-test loop.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

const dist = join(root, 'dist');
const transpileOnly = ['--noCheck', '--noResolve', '--declaration', 'false'];

if (process.argv.includes('--quick')) {
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly);
} else {
  rmSync(dist, { recursive: true, force: true });
  run('tsc', '-p', 'tsconfig.build.json');
  // Listed before Angular's entry point is built, which has no CommonJS build.
  const declarations = readdirSync(join(dist, 'esm'), { recursive: true }).filter((path) => path.endsWith('.d.ts'));
  run('ngc', '-p', 'projects/angular/tsconfig.lib.json');

  const commonJs = ['--module', 'commonjs', '--moduleResolution', 'node10', '--outDir', 'dist/cjs'];
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly, ...commonJs);
  writeFileSync(join(dist, 'cjs', 'package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
  for (const path of declarations) shareDeclaration(path);
}

/** Both builds get the same text, without the `#private` marks that would make their classes incompatible types. */
function shareDeclaration(path) {
  const text = readFileSync(join(dist, 'esm', path), 'utf8').replace(/^ *#private;\r?\n/gm, '');
  for (const build of ['esm', 'cjs']) writeFileSync(join(dist, build, path), text);
}
