// One fresh process: `node process.js <jit> <warm-up calls>` prints the milliseconds of each call as JSON.
import { SerializerFactory } from 'wireform';
import { sampleDeliveries } from '../../build/example/server/api/events/samples.js';
import { AnyEvent } from '../../build/example/server/models/events.js';
import { formats } from '../../build/example/server/models/formats.js';
import { median, sink } from '../measure.js';

const [jit, warmUp] = process.argv.slice(2).map((arg) => JSON.parse(arg));
const deliveries = sampleDeliveries();
const readView = { groups: ['admin'], request: true };
const writeView = { groups: ['admin'] };
let serializer, events;

function read() {
  serializer ??= SerializerFactory({}, { formats, jit });
  events = deliveries.map(({ type, body }) => serializer.deserialize(body, type, 'github', readView));
}

function write() {
  sink.value = serializer.mapper([AnyEvent], null, writeView).serialize(events);
}

function time(task) {
  const start = performance.now();
  task();
  return performance.now() - start;
}

function warmTime(task) {
  for (let call = 0; call < warmUp; call++) task();
  return median(Array.from({ length: 51 }, () => time(task)));
}

const firstRead = time(read);
const firstWrite = time(write);
if (sink.value.length !== 87) throw new Error(`Expected 87 events, but wrote ${sink.value.length}.`);
console.log(JSON.stringify({ firstRead, firstWrite, warmRead: warmTime(read), warmWrite: warmTime(write) }));
