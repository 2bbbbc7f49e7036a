// Times one side of one job, in a process of its own: `measure.js <encoding> <direction> <side> <rows> <file>`.
// It prints the times and a tally of the output, by which `run.js` sees that both sides did the same work.
import { createReadStream } from 'node:fs';
import { jobs, sales } from './jobs.js';

const [encoding, direction, side, count, file] = process.argv.slice(2);
const [input, weigh] =
  direction === 'encode'
    ? [sales(+count), (text) => Buffer.byteLength(text)]
    : [
        createReadStream(file),
        (row) => row.id + row.customer.length + row.note.length + row.total + row.paid + (row.at % 1000),
      ];

const [startedAt, cpuBefore] = [performance.now(), process.cpuUsage()];
let tally = 0;
for await (const item of jobs[encoding][direction][side](input)) tally += weigh(item);
const { user, system } = process.cpuUsage(cpuBefore);
console.log(JSON.stringify({ ms: performance.now() - startedAt, cpuMs: (user + system) / 1000, tally }));
