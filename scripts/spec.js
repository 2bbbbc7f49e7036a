// Runs the Jasmine specs under the given folders or files against a quick build: `npm run spec -- projects/core`.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('--'));
const paths = args.filter((arg) => !arg.startsWith('--'));
const globs = (paths.length ? paths : ['projects']).map((path) =>
  path.endsWith('.ts') ? `build/spec/${path.replace(/\.ts$/, '.js')}` : `build/spec/${path}/**/*.spec.js`,
);

run('node', 'scripts/build.js', '--quick');
rmSync(join(root, 'build/spec'), { recursive: true, force: true });
run('tsc', '-p', 'tsconfig.spec.json');
run('node', '--enable-source-maps', 'node_modules/jasmine/bin/jasmine.js', '--config=jasmine.json', ...flags, ...globs);
