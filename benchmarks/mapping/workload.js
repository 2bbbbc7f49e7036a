// Measures one workload and prints its times as JSON. Each workload gets a process of its own.
import assert from 'node:assert/strict';
import { measure } from '../measure.js';
import { handWritten } from './contenders/hand-written.js';
import { classTransformer, fastJsonStringify, sury, typia, zod } from './contenders/peers.js';
import { wireform } from './contenders/wireform.js';
import { inferModels } from './shape.js';
import { workloads } from './workloads.js';

const [name, catalog] = process.argv.slice(2);
const data = JSON.parse(JSON.stringify(workloads[name](catalog)));
const isList = Array.isArray(data);
const models = inferModels(isList ? data : [data]);

const contenders = {
  'hand-written': await handWritten(models, isList),
  wireform: await wireform(models, isList, true),
  'jit: false': await wireform(models, isList, false),
  'class-transformer': await classTransformer(models),
  zod: zod(models, isList),
  sury: sury(models, isList),
  typia: await typia(models, isList),
  'fast-json-stringify': await fastJsonStringify(models, isList),
};

/** A result without what may differ between contenders: classes, key order, and keys that hold `undefined`. */
function comparable(result) {
  if (Buffer.isBuffer(result)) return JSON.parse(result);
  if (Array.isArray(result)) return result.map(comparable);
  if (typeof result !== 'object' || result === null || result instanceof Date) return result;
  const entries = Object.entries(result).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, comparable(value)]));
}

function taskOf(contender, job) {
  const call = contender[job];
  if (job === 'read') return () => call(data);
  const value = ((job === 'groups' && contender.readForGroups) || contender.prepare || contender.read)(data);
  // Text becomes bytes, so that a lazily joined string pays for being flattened.
  return job === 'text' ? () => Buffer.from(call(value)) : () => call(value);
}

const times = {};
for (const job of ['read', 'write', 'text', 'groups', 'legacy']) {
  const entrants = Object.entries(contenders).filter(([, contender]) => contender[job]);
  const tasks = Object.fromEntries(entrants.map(([name, contender]) => [name, taskOf(contender, job)]));
  const expected = comparable(tasks['hand-written']());
  for (const [name, task] of Object.entries(tasks)) {
    const isCopy = job === 'read' && contenders[name].readsAsItIs;
    assert.deepEqual(comparable(task()), isCopy ? data : expected, `${name} differs in ${job}`);
  }
  times[job] = measure(tasks);
}
console.log(JSON.stringify({ rows: isList ? data.length : 1, bytes: JSON.stringify(data).length, times }));
