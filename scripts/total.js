// Prints the total of every suite that ran. The arguments name steps that failed, so that none can end in "0 failed".
import { hasFailures, printTotal, record } from './results.js';

const SUITE_STEPS = ['tests', 'angular', 'compatibility', 'data', 'legacy', 'broker', 'database', 'nestjs', 'package'];
const alreadyCounted = hasFailures() ? SUITE_STEPS : [];

for (const step of process.argv.slice(2)) {
  if (!alreadyCounted.includes(step)) record(step, { passed: 0, failed: 1 });
}
printTotal();
