// Builds the package into dist/, as ES modules and as CommonJS.
// `--quick` builds only the ES modules outside Angular, without type checks, for a fast edit-and-test loop.
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

const dist = join(root, 'dist');
const transpileOnly = ['--noCheck', '--noResolve', '--declaration', 'false'];

if (process.argv.includes('--quick')) {
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly);
} else {
  rmSync(dist, { recursive: true, force: true });
  run('tsc', '-p', 'tsconfig.build.json');

  const commonJs = [
    '--module',
    'commonjs',
    '--moduleResolution',
    'node10',
    '--customConditions',
    'null',
    '--esModuleInterop',
  ];
  run('tsc', '-p', 'tsconfig.build.json', ...transpileOnly, ...commonJs, '--outDir', 'dist/cjs');
  cpSync(join(dist, 'esm'), join(dist, 'cjs'), {
    recursive: true,
    filter: (path) => path.endsWith('.d.ts') || statSync(path).isDirectory(),
  });
  // This folder is a package scope of its own, so it needs its own `imports`.
  const { imports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8').replaceAll('./dist/esm/', './'));
  const manifest = { type: 'commonjs', sideEffects: false, imports };
  writeFileSync(join(dist, 'cjs', 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);

  run('ngc', '-p', 'projects/angular/tsconfig.lib.json');
}
