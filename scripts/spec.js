// Runs the Jasmine specs under the given folders or files against a quick build: `npm run spec -- projects/core`.
import { run } from './run.js';
import { transpile } from './transpile.js';

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('--'));
const paths = args.filter((arg) => !arg.startsWith('--'));
const globs = (paths.length ? paths : ['projects']).map((path) =>
  path.endsWith('.ts') ? `build/spec/${path.replace(/\.ts$/, '.js')}` : `build/spec/${path}/**/*.spec.js`,
);

transpile('tsconfig.build.json');
transpile('tsconfig.spec.json');
run('node', '--enable-source-maps', 'node_modules/jasmine/bin/jasmine.js', '--config=jasmine.json', ...flags, ...globs);
