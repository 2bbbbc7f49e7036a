// Installs what is missing, builds the package and the example system, and serves the example until Ctrl-C.
import { install } from './install.js';
import { run } from './run.js';

install();
console.log('Building the package and the example.');
run('node', 'scripts/build.js');
run('node', 'scripts/build-example.js');
await import('../build/example/server/api/main.js');
