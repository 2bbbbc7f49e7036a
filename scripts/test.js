// `npm test`: installs what it needs, builds everything, and runs every spec.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from './browser.js';
import { install } from './install.js';
import { clearResults, printTotal, runSuite } from './results.js';
import { env, root, run } from './run.js';

/** These specs use libraries that generate code themselves, or prove that we do. */
const NEED_CODE_GENERATION = ['test/proofs/**', 'test/interop/**', 'src/mappers/to-*'].map(
  (glob) => `!projects/core/${glob}`,
);

/** These need a packed file or a server, and `.ci/run` has a step for each. */
const OF_OTHER_STEPS = ['consumers', 'broker', 'database'].map((folder) => `!integration/${folder}/**`);

install();
clearResults();
env.CHROME_BIN = findBrowser();
run('node', 'scripts/build.js');
run('node', 'scripts/build-example.js');
rmSync(join(root, 'build/spec'), { recursive: true, force: true });
run('tsc', '-p', 'tsconfig.spec.json');

const jasmine = (suite, flags, ...globs) =>
  runSuite(suite, 'node', '--enable-source-maps', ...flags, 'scripts/jasmine.js', suite, ...globs);
jasmine('projects', [], 'projects/**/*.spec.js');
jasmine(
  'core-without-eval',
  ['--disallow-code-generation-from-strings'],
  'projects/core/**/*.spec.js',
  ...NEED_CODE_GENERATION,
);
runSuite('karma', 'ng', 'test', 'angular');
jasmine('integration', [], 'integration/**/*.spec.js', ...OF_OTHER_STEPS);
printTotal();
