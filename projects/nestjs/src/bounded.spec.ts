import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { TestApp } from './testing/app.js';

const MAX_ERROR_BYTES = 100_000;
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

const hundred = <T>(make: (index: number) => T) => Array.from({ length: 100 }, (_, index) => make(index));
const badItems = hundred(() => 'x');
const longIntegers = `[${hundred(() => '9007199254740993').join()}]`;

type Request = [method: string, path: string, body?: unknown, headers?: object];

/** Each request has one key of this length, or keys of that length in all, and is wrong in a hundred places. */
function requestsWith(length: number): Record<string, Request> {
  const key = 'k'.repeat(length);
  const unknownKeys = Object.fromEntries(hundred((index) => [index + key.slice(0, length / 100), 1]));
  return {
    'bad items': ['POST', '/', { byName: { [key]: badItems } }],
    'bad items under a key that JSON escapes': ['POST', '/', { byName: { ['\0'.repeat(length / 6)]: badItems } }],
    'bad items in a patch': ['PATCH', '/', { byName: { [key]: badItems } }],
    'undeclared keys': ['POST', '/', unknownKeys, { 'x-unknown-keys': 'error' }],
    'an undeclared key': ['POST', '/', { [key]: badItems }, { 'x-unknown-keys': 'error' }],
    '64-bit integers under an undeclared key': [
      'POST',
      '/',
      `{"${key}":${longIntegers}}`,
      { 'x-unknown-keys': 'error' },
    ],
    'a form': ['POST', '/', hundred(() => `byName[${key.slice(0, length / 100)}]=x`).join('&'), FORM],
    'a form with one name': ['POST', '/', `byName[${key}]=x`, FORM],
    'a form with dotted names': [
      'POST',
      '/',
      hundred((i) => `byName.${key.slice(0, length / 100)}.${i}=x`).join('&'),
      FORM,
    ],
    'a form with a name of many steps': ['POST', '/', `byName${'.k'.repeat(length / 2)}=x`, FORM],
  };
}

for (const platform of ['Express', 'Fastify'] as const) {
  describe(`A server with a heap of 256 MB, on ${platform},`, () => {
    const client = new TestApp(platform);
    let server: ChildProcess;

    beforeAll(async () => {
      const execArgv = ['--max-old-space-size=256', '--max-http-header-size=200000'];
      server = fork(new URL('./testing/small-server.js', import.meta.url), [platform], { execArgv });
      [client.url] = await once(server, 'message');
    }, 60_000);
    afterAll(() => void server.kill());

    async function expectSmallRefusal([method, path, body, headers]: Request, isOwnError = false) {
      const answer = await client.send(method, path, body, {
        ...headers,
        ...(isOwnError && { 'x-own-errors': 'yes' }),
      });
      expect(answer.status).toBe(isOwnError ? 422 : 400);
      expect(answer.body.issues.length).toBeGreaterThan(0);
      expect(answer.bytes.length).toBeLessThanOrEqual(MAX_ERROR_BYTES);
    }

    const query = hundred(() => `byName[${'k'.repeat(1000)}]=x`).join('&');
    const requests: Record<string, Request> = {
      ...requestsWith(100_000),
      'a query': ['GET', `/?${query}`],
      'a query with one name': ['GET', `/?byName.${'k'.repeat(100_000)}=x`],
    };
    for (const [name, request] of Object.entries(requests)) {
      it(`refuses ${name} in at most 100 kB, also through exceptionFactory`, async () => {
        for (const isOwnError of [false, true]) await expectSmallRefusal(request, isOwnError);
      });
    }

    for (const [name, request] of Object.entries(requestsWith(1_000_000))) {
      it(`survives eight bodies of 1 MB at once with ${name}`, async () => {
        await Promise.all(Array.from({ length: 8 }, () => expectSmallRefusal(request)));
        expect((await client.post('/', {})).status).toBe(201);
      }, 60_000);
    }
  });
}
