// Builds the example system into build/example/, against the package that scripts/build.js has left in dist/.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

rmSync(join(root, 'build/example'), { recursive: true, force: true });
run('nest', 'build');
run('ng', 'build', 'web');
