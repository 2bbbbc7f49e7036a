// Runs the specs of integration/broker against the built package and a real Redis: `node scripts/check-broker.js`.
import { spawnSync } from 'node:child_process';
import { installFromDebian } from './debian.js';
import { printTotal, runSuite } from './results.js';
import { run } from './run.js';

const hasRedis = () => spawnSync('redis-server', ['--version']).status === 0;

if (!hasRedis()) installFromDebian('redis-server');
if (!hasRedis()) {
  console.error('No Redis found: install it, so that redis-server is on the PATH.');
  process.exit(1);
}
run('tsc', '-p', 'tsconfig.spec.json');
runSuite('broker', 'node', 'scripts/jasmine.js', 'broker', 'integration/broker/*.spec.js');
printTotal();
