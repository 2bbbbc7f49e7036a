// How time and memory grow with ten times the rows. Needs --expose-gc.
import { measure, sink } from '../measure.js';
import { handWritten } from './contenders/hand-written.js';
import { wireform } from './contenders/wireform.js';
import { inferModels } from './shape.js';
import { workloads } from './workloads.js';

const issues = workloads.issues();
const models = inferModels(issues);
const contenders = { wireform: await wireform(models, { jit: true }), 'hand-written': await handWritten(models) };
const rowsOf = (count) =>
  JSON.parse(JSON.stringify(Array.from({ length: count }, (_, index) => issues[index % issues.length])));

/** The bytes that a task's result holds on to. */
function retained(task) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  sink.value = undefined;
  const before = used();
  sink.value = task();
  return used() - before;
}

function tasksFor({ read, write, text }, count) {
  const rows = rowsOf(count);
  const instances = read(rows);
  return { read: () => read(rows), write: () => write(instances), text: () => Buffer.from(text(instances)) };
}

for (const count of [1000, 4000]) {
  console.log(`\n| ${count * 10} issues against ${count} | time | memory |\n|---|--:|--:|`);
  for (const [name, contender] of Object.entries(contenders)) {
    const [few, many] = [tasksFor(contender, count), tasksFor(contender, count * 10)];
    for (const job of Object.keys(few)) {
      const time = measure({ few: few[job], many: many[job] });
      const memory = retained(many[job]) / retained(few[job]);
      console.log(`| ${job}, ${name} | ${(time.many / time.few).toFixed(1)} | ${memory.toFixed(1)} |`);
    }
  }
}
