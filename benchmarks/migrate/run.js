// Reading unchanged DTOs: modelOf beside Nest's ValidationPipe({ whitelist: true, transform: true }).
// It needs scripts/build.js to have run. `--smoke` only checks that it works.
import 'reflect-metadata';
import { deepStrictEqual } from 'node:assert';
import { ValidationPipe } from '@nestjs/common';
import { SerializerFactory } from 'wireform';
import { modelOf } from 'wireform/migrate';
import { median, sink } from '../measure.js';
import { WORKLOADS } from './workloads.js';

const [rounds, roundMs] = process.argv.includes('--smoke') ? [1, 1] : [15, 40];
const pipe = new ValidationPipe({ whitelist: true, transform: true });

/** Microseconds a call. The pipe is async, so each contender is awaited, as Nest would await it. */
async function timeOf(read) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < roundMs; calls += 10) for (let i = 0; i < 10; i++) sink.value = await read();
  return ((performance.now() - start) * 1000) / calls;
}

console.log(`Microseconds to read one body: the median of ${rounds} rounds.\n`);
console.log('| Body | ValidationPipe | modelOf | Times faster |\n| --- | --: | --: | --: |');
for (const [name, { dto, body }] of Object.entries(WORKLOADS)) {
  const mapper = SerializerFactory().mapper(modelOf(dto), null, { request: true });
  const contenders = [() => pipe.transform(body, { type: 'body', metatype: dto }), () => mapper.deserialize(body)];
  deepStrictEqual(contenders[1](), await contenders[0]());

  const times = contenders.map(() => []);
  // The first rounds warm up. The contenders take turns, so that drift hits both alike.
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    for (const [index, read] of contenders.entries()) {
      const time = await timeOf(read);
      if (round >= 0) times[index].push(time);
    }
  }
  const [theirs, ours] = times.map(median);
  console.log(`| ${name} | ${theirs.toFixed(1)} | ${ours.toFixed(1)} | ${(theirs / ours).toFixed(1)} |`);
}
