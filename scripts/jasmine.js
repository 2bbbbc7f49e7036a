// Runs transpiled specs and records their counts: `node scripts/jasmine.js <suite> <glob>...`. `!glob` excludes.
import Jasmine from 'jasmine';
import { record } from './results.js';

const [suite, ...globs] = process.argv.slice(2);
const counts = { passed: 0, failed: 0 };
const jasmine = new Jasmine();

jasmine.exitOnCompletion = true;
await jasmine.loadConfigFile('jasmine.json');
jasmine.addMatchingSpecFiles(globs.map((glob) => glob.replace(/^!?/, '$&build/spec/')));
jasmine.addReporter({
  specDone: ({ status }) => void counts[status === 'passed' ? 'passed' : 'failed']++,
  jasmineDone: () => record(suite, counts),
});
await jasmine.execute();
