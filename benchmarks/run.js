// `npm run bench -- [citm_catalog.json]`: every benchmark in turn. Run nothing else meanwhile.
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { install } from '../scripts/install.js';
import { run } from '../scripts/run.js';

const catalog = process.argv.slice(2, 3).map((path) => resolve(process.env.INIT_CWD ?? '.', path));

const BENCHMARKS = {
  Features: ['benchmarks/features/run.js'],
  Mapping: ['benchmarks/mapping/run.js', ...catalog],
  Scaling: ['--expose-gc', '--no-allocation-site-pretenuring', 'benchmarks/mapping/scaling.js'],
  'First call': ['benchmarks/first-call/run.js'],
  Streams: ['benchmarks/streams/run.js'],
  'Rules and fields that wait': ['--max-old-space-size=128', 'benchmarks/async/run.js'],
  NestJS: ['benchmarks/nest/run.js'],
  'Unchanged DTOs': ['benchmarks/migrate/run.js'],
  Compiler: ['benchmarks/compiler/run.js'],
  Comparison: ['benchmarks/comparison/run.js'],
  'Bundle size': ['benchmarks/size/run.js'],
};

install();
run('node', 'scripts/build.js');
run('node', 'scripts/build-example.js');
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [title, args] of Object.entries(BENCHMARKS)) {
  console.log(`\n## ${title}\n`);
  run('node', ...args);
}
