// Measures every scenario in one process, and prints the times as JSON. All are warmed up before any is timed, so the
// code that they share has seen them all, as it would in an application.
import assert from 'node:assert/strict';
import { time, warmUp } from '../measure.js';

const FILES = ['fields', 'models', 'types', 'dialects', 'serializers', 'viewers', 'calls'];
const ROUND_NS = 2e6;
const chosen = new RegExp(process.argv[2] ?? '');

/** A result without the keys that hold `undefined`, which JSON leaves out too. Classes still count. */
function comparable(result) {
  if (Buffer.isBuffer(result)) return JSON.parse(result);
  if (Array.isArray(result)) return result.map(comparable);
  if (Object.prototype.toString.call(result) !== '[object Object]') return result;
  const entries = Object.entries(result).filter(([, value]) => value !== undefined);
  return [result.constructor, Object.fromEntries(entries.map(([key, value]) => [key, comparable(value)]))];
}

/** Text becomes bytes, so that a lazily joined string pays for being flattened. */
const asBytes = (task) => () => Buffer.from(task());

const contests = [];
for (const file of FILES) {
  const { scenarios } = await import(`./scenarios/${file}.js`);
  for (const [name, jobsOf] of Object.entries(scenarios)) {
    for (const [job, tasks] of Object.entries(jobsOf())) {
      const [byHand, wireform] = job === 'text' ? tasks.map(asBytes) : tasks;
      assert.deepEqual(comparable(wireform()), comparable(byHand()), `${name} differs in ${job}`);
      const roundNs = chosen.test(name) ? ROUND_NS : ROUND_NS / 20;
      contests.push({ name, job, runners: warmUp({ byHand, wireform }, roundNs) });
    }
  }
}
const results = contests.filter(({ name }) => chosen.test(name));
console.log(JSON.stringify(results.map(({ name, job, runners }) => ({ name, job, ...time(runners) }))));
