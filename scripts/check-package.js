// Packs the package and tries it as its users get it, in fresh applications that install from the registry.
// Names choose among the specs of integration/consumers: `node scripts/check-package.js tarball angular`.
import { printTotal, runSuite } from './results.js';
import { run } from './run.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : ['*'];
const globs = names.map((name) => `integration/consumers/${name}.spec.js`);

run('tsc', '-p', 'tsconfig.spec.json');
runSuite('package', 'node', 'scripts/jasmine.js', 'package', ...globs);
printTotal();
