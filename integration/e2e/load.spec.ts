import { isDeepStrictEqual } from 'node:util';
import { expectedEvent, firstUser, onWire, pushWithCommits, samples, viewers } from './testing/samples.js';
import { startSystem, type System } from './testing/system.js';

const REQUESTS = 10_000;
const AT_A_TIME = 50;

describe('The example under load', () => {
  let system: System;
  beforeAll(async () => (system = await startSystem()), 30_000);
  afterAll(() => system.stop());

  /** Sends request number `n`, and returns what it got and what it should have. Of each 20, 2 are malformed. */
  async function exchange(n: number): Promise<[unknown, unknown]> {
    const viewer = viewers[(n + Math.floor(n / 20)) % viewers.length];
    const { headers, isAdmin, isLegacy } = viewer;

    if (n % 10 === 0) {
      const body = structuredClone(pushWithCommits.body);
      const index = n % 7;
      body.commits = [...Array(index).fill(body.commits[0]), { ...body.commits[0], message: n }];
      const answer = await system.send('POST', '/api/webhooks/push', body, headers);
      return [
        [answer.status, answer.body.issues?.map(({ path }) => path)],
        [400, [['commits', index, 'message']]],
      ];
    }
    if (n % 20 === 1) {
      const body = structuredClone(pushWithCommits.body);
      body.commits[0].author.email = `author-${n}@example.com`;
      const answer = await system.send('POST', '/api/webhooks/push', body, headers);
      const id = answer.body.id ?? answer.body.Id;
      return [
        [answer.status, answer.body],
        [201, expectedEvent({ id, kind: 'push', body }, viewer)],
      ];
    }
    if (n % 10 === 2) {
      const answer = await system.get('/api/users/1', headers);
      return [answer.body, onWire({ ...firstUser, email: isAdmin ? firstUser.email : undefined }, isLegacy)];
    }
    const sample = n % 10 < 6 ? pushWithCommits : samples[n % samples.length];
    const answer = await system.get(`/api/events/${sample.id}`, headers);
    return [
      [answer.mediaType, answer.body],
      [headers.accept, expectedEvent(sample, viewer)],
    ];
  }

  it('gives each of 10,000 requests, 50 at a time, its own right answer', async () => {
    const wrong = [];
    let sent = 0;
    async function client() {
      while (sent < REQUESTS) {
        const n = sent++;
        const [actual, expected] = await exchange(n);
        if (!isDeepStrictEqual(actual, expected)) wrong.push({ n, actual, expected });
      }
    }
    await Promise.all(Array.from({ length: AT_A_TIME }, client));

    expect(wrong.slice(0, 3)).toEqual([]);
    const ids = (await system.get('/api/events')).body.map(({ id }) => id);
    expect(ids).toEqual(Array.from({ length: 87 + REQUESTS / 20 }, (_, index) => index + 1));
  }, 180_000);
});
