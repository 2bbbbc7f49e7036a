// Prints the requests a second of one NestJS list route: `node benchmarks/nest/run.js [--rows 100] [--requests 1000]`.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { Agent, get } from 'node:http';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { median } from '../measure.js';

const CONTENDERS = {
  none: 'no serializer',
  interceptor: 'an interceptor that does nothing',
  wireform: 'wireform',
  'class-serializer': 'ClassSerializerInterceptor',
};

const defaults = { rows: 100, requests: 1000, rounds: 7, connections: 10 };
const options = Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: 'string' }]));
const { rows, requests, rounds, connections } = { ...defaults, ...parseArgs({ options }).values };

async function requestsPerSecond(url) {
  const agent = new Agent({ keepAlive: true });
  let left = Number(requests);
  async function client() {
    while (left-- > 0) {
      const response = await new Promise((resolve, reject) => get(url, { agent }, resolve).on('error', reject));
      assert.equal(response.statusCode, 200);
      await finished(response.resume());
    }
  }
  const start = performance.now();
  await Promise.all(Array.from({ length: connections }, client)).finally(() => agent.destroy());
  return requests / ((performance.now() - start) / 1000);
}

/** Each contender's median rate. Rounds are interleaved, so drift hits all alike, and the first only warms up. */
async function measure(origin) {
  const runners = Object.keys(CONTENDERS).map((path) => ({ url: `${origin}/${path}`, rates: [] }));
  const [expected, ...others] = await Promise.all(runners.map(async ({ url }) => (await fetch(url)).json()));
  assert.equal(expected.length, Number(rows));
  for (const answer of others) assert.deepEqual(answer, expected);

  for (let round = 0; round <= rounds; round++) {
    for (const { url, rates } of round % 2 ? runners.toReversed() : runners) rates.push(await requestsPerSecond(url));
  }
  return runners.map(({ rates }) => median(rates.slice(1)));
}

console.log(
  `${rows} rows a response, ${connections} connections, the median of ${rounds} rounds of ${requests} requests\n`,
);
console.log(
  `| Requests a second | ${Object.values(CONTENDERS).join(' | ')} |\n|---|${'--:|'.repeat(Object.keys(CONTENDERS).length)}`,
);
for (const platform of ['express', 'fastify']) {
  const server = fork(join(import.meta.dirname, 'server.js'), [platform, rows]);
  try {
    const origin = await new Promise((resolve, reject) =>
      server.once('message', resolve).once('exit', () => reject(new Error('The server did not start.'))),
    );
    console.log(`| ${[platform, ...(await measure(origin)).map(Math.round)].join(' | ')} |`);
  } finally {
    server.kill();
  }
}
