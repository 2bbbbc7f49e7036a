import { Controller, Post } from '@nestjs/common';
import { Agent, request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { describeApp } from './testing/app.js';
import { LEGACY_TYPE, rootModule, User, viewerByHeaders } from './testing/models.js';

const REQUESTS = 10_000;
const AT_ONCE = 50;

@Controller()
class Users {
  @Post()
  @Serialize(User)
  create(@Deserialize(User) user: User) {
    return setImmediate({ ...user, id: 7, email: user.email ?? 'hidden@example.com', passwordHash: 'x' });
  }
}

const legacy = ({ name, active, email, id }) => ({ Id: id, Name: name, Active: +active, Email: email });

/** The moduli are coprime, so every viewer meets every pair of formats and both faults. */
function exchangeOf(index: number) {
  const [isAdmin, sendsLegacy, wantsLegacy] = [index % 3 === 0, index % 7 < 3, index % 11 < 5];
  const user = { id: 7, name: `user ${index}`, active: index % 13 < 6, email: `${index}@example.com` };
  const accept = wantsLegacy ? LEGACY_TYPE : 'application/json';
  const headers = {
    accept,
    'content-type': sendsLegacy ? LEGACY_TYPE : 'application/json',
    'x-groups': isAdmin ? 'admin' : '',
  };
  const encode = (fields, isLegacy) => JSON.stringify(isLegacy ? legacy(fields) : fields);
  const refusal = (code, path) => [400, 'application/problem+json', [{ code, path }]];

  if (index % 20 === 0) return { headers, body: '{"name":', expected: refusal('syntax', []) };
  if (index % 10 === 0) {
    const body = encode({ ...user, name: index }, sendsLegacy);
    return { headers, body, expected: refusal('invalid_type', [sendsLegacy ? 'Name' : 'name']) };
  }
  const seen = JSON.parse(encode({ ...user, email: isAdmin ? user.email : undefined }, wantsLegacy));
  return { headers, body: encode(user, sendsLegacy), expected: [201, accept, seen] };
}

const setup = () => ({
  imports: [rootModule({ context: (execution) => setImmediate(viewerByHeaders(execution)) })],
  controllers: [Users],
});

describeApp('Under load', setup, (app) => {
  it('every request gets its own answer', async () => {
    const agent = new Agent({ keepAlive: true });
    const wrong = [];
    let sent = 0;
    let answered = 0;

    async function client() {
      while (sent < REQUESTS) {
        const { headers, body, expected } = exchangeOf(sent++);
        const response = await new Promise<IncomingMessage>((resolve, reject) =>
          request(app.url, { method: 'POST', headers, agent }, resolve).on('error', reject).end(body),
        );
        const data = JSON.parse(await text(response));
        const issues = data.issues?.map(({ code, path }) => ({ code, path }));
        const actual = [response.statusCode, response.headers['content-type'].split(';')[0], issues ?? data];
        if (!isDeepStrictEqual(actual, expected)) wrong.push({ actual, expected });
        answered++;
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, client)).finally(() => agent.destroy());
    expect({ answered, wrong: wrong.slice(0, 3), logged: app.logged }).toEqual({
      answered: REQUESTS,
      wrong: [],
      logged: [],
    });
  }, 300_000);
});
