// Measures every payload and contender in one process, and prints the times as JSON. All are warmed up before any is
// timed, so the code that they share has seen them all, as it would in an application. It takes run.js's arguments.
import assert from 'node:assert/strict';
import { time, warmUp } from '../measure.js';
import { handWritten } from './contenders/hand-written.js';
import { classTransformer, fastJsonStringify, sury, typia } from './contenders/peers.js';
import { wireform } from './contenders/wireform.js';
import { zod, zodCompiled, zodJitless } from './contenders/zod.js';
import { options } from './options.js';
import { inferModels } from './shape.js';
import { workloads } from './workloads.js';

const BASELINE = 'hand-written';
const JOBS = ['read', 'write', 'text', 'groups', 'legacy'];

const CONTENDERS = {
  [BASELINE]: handWritten,
  wireform: (models) => wireform(models, { jit: true }),
  'jit: false': (models) => wireform(models, { jit: false }),
  'class-transformer': classTransformer,
  'zod jitless': zodJitless,
  zod,
  'z.compile': zodCompiled,
  sury,
  typia,
  'fast-json-stringify': fastJsonStringify,
};

async function contendersFor(models) {
  const contenders = {};
  for (const [name, create] of Object.entries(CONTENDERS)) {
    if (name === BASELINE || options.contenders.test(name)) contenders[name] = await create(models);
  }
  return contenders;
}

/** A result without what may differ between contenders: classes, key order, and keys that hold `undefined`. */
function comparable(result) {
  if (Buffer.isBuffer(result)) return JSON.parse(result);
  if (Array.isArray(result)) return result.map(comparable);
  if (typeof result !== 'object' || result === null || result instanceof Date) return result;
  const entries = Object.entries(result).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, comparable(value)]));
}

function taskOf(contender, job, data) {
  const call = contender[job];
  if (job === 'read') return () => call(data);
  const value = ((job === 'groups' && contender.readForGroups) || contender.prepare || contender.read)(data);
  // Text becomes bytes, so that a lazily joined string pays for being flattened.
  return job === 'text' ? () => Buffer.from(call(value)) : () => call(value);
}

/** The task of each contender that does the job. One whose result differs from hand-written code's ends the run. */
function checkedTasks(contenders, job, data) {
  const entrants = Object.entries(contenders).filter(([, contender]) => contender[job]);
  const tasks = Object.fromEntries(entrants.map(([name, contender]) => [name, taskOf(contender, job, data)]));
  const expected = comparable(tasks[BASELINE]());
  for (const [name, task] of Object.entries(tasks)) {
    const isCopy = job === 'read' && contenders[name].readsAsItIs;
    assert.deepEqual(comparable(task()), isCopy ? data : expected, `${name} differs in ${job}`);
  }
  return tasks;
}

const contests = [];
for (const [payload, load] of Object.entries(workloads)) {
  const rows = options.payloads.test(payload) && load(options.catalog);
  if (!rows) continue;
  const text = JSON.stringify(rows);
  const data = JSON.parse(text);
  const contenders = await contendersFor(inferModels(data));
  for (const job of JOBS.filter((job) => options.jobs.test(job))) {
    const tasks = checkedTasks(contenders, job, data);
    const hasRivals = Object.keys(tasks).length > 1;
    if (hasRivals) contests.push({ payload, rows: data.length, characters: text.length, job, tasks });
  }
}

const warm = contests.map(({ tasks, ...contest }) => ({ contest, runners: warmUp(tasks, options.roundNs) }));
console.log(JSON.stringify(warm.map(({ contest, runners }) => ({ ...contest, times: time(runners) }))));
