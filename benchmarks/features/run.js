// Prints wireform's time for each feature as a multiple of hand-written code's, with Node's default flags:
// `node benchmarks/features/run.js [pattern of scenarios] [processes]`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../measure.js';

const [pattern = '', processes = 5] = process.argv.slice(2);
const JOBS = ['read', 'write', 'text'];

const results = Array.from({ length: Number(processes) }, () => {
  const args = [join(import.meta.dirname, 'process.js'), pattern];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
}).flat();

console.log('| Scenario | Read | Write | JSON text |\n|---|--:|--:|--:|');
for (const name of new Set(results.map((result) => result.name))) {
  const cells = JOBS.map((job) => {
    const runs = results.filter((result) => result.name === name && result.job === job);
    return runs.length ? median(runs.map(({ byHand, wireform }) => wireform / byHand)).toFixed(1) : '';
  });
  console.log(`| ${[name, ...cells].join(' | ')} |`);
}
