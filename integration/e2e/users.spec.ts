import { createServer, type RequestListener } from 'node:http';
import { firstUser, onWire, viewers } from './testing/samples.js';
import { ADMIN, LEGACY, startSystem, type System } from './testing/system.js';

describe("The example's users", () => {
  let system: System;
  afterEach(() => system.stop());

  const patch = (body: unknown, headers = {}) =>
    system.send('PATCH', '/api/users/1', body, { 'if-match': '"1"', ...headers });

  describe('with the legacy back end up', () => {
    beforeEach(async () => (system = await startSystem()), 30_000);

    const storedRow = async () => (await (await fetch(`${system.legacyUrl}/users/1`)).json()).Rows[0];
    const UNCHANGED = [1, 'Sample User One', 'one@example.com', 1, 1577836800, 'CC-4101', 1];

    for (const { name, headers, isAdmin, isLegacy } of viewers) {
      it(`are read from its table, for ${name}`, async () => {
        const expected = onWire({ ...firstUser, email: isAdmin ? firstUser.email : undefined }, isLegacy);
        const one = await system.get('/api/users/1', headers);

        expect([one.body, one.headers.get('etag')]).toEqual([expected, '"1"']);
        expect((await system.get('/api/users', headers)).body).toEqual([
          expected,
          jasmine.any(Object),
          jasmine.any(Object),
        ]);
      });
    }

    it('are saved there in its format, and get a new ETag', async () => {
      const { status, headers } = await patch({ email: 'new@example.com', active: false }, ADMIN);

      expect([status, headers.get('etag')]).toEqual([200, '"2"']);
      expect(await storedRow()).toEqual([1, 'Sample User One', 'new@example.com', 0, 1577836800, 'CC-4101', 2]);
    });

    it('keep a column that the API does not know, which no client can see or set', async () => {
      const headers = { ...ADMIN, accept: LEGACY };
      const answers = [
        await patch({ DisplayName: 'Renamed', CostCentre: 'CC-1' }, { ...headers, 'content-type': LEGACY }),
        ...(await Promise.all(
          [LEGACY, 'application/json', 'text/csv', 'application/x-ndjson'].flatMap((accept) =>
            ['/api/users', '/api/users/1'].map((path) => system.get(path, { ...headers, accept })),
          ),
        )),
      ];

      expect(await storedRow()).toEqual([1, 'Renamed', 'one@example.com', 1, 1577836800, 'CC-4101', 2]);
      for (const { text } of answers) {
        expect(text).toContain('Renamed');
        expect(text).not.toMatch(/CostCentre|CC-/i);
      }
    });

    it('refuse the address of another user, at the key that was sent', async () => {
      const answers = [
        await patch({ email: 'two@example.com' }, ADMIN),
        await patch({ Email: 'two@example.com' }, { ...ADMIN, 'content-type': LEGACY }),
      ];

      expect(answers.map(({ status, body }) => [status, body.issues[0].path])).toEqual([
        [400, ['email']],
        [400, ['Email']],
      ]);
      expect(await storedRow()).toEqual(UNCHANGED);
    });

    it('keep their own address through an edit', async () => {
      expect((await patch({ email: 'one@example.com' }, ADMIN)).status).toBe(200);
    });

    it('see and set only their own address', async () => {
      const [asFirst, asSecond] = ['1', '2'].map((id) => ({ 'x-demo-user': id }));
      const { body } = await system.get('/api/users', asSecond);
      expect(body.map(({ email }) => email)).toEqual([undefined, 'two@example.com', undefined]);

      await patch({ email: 'theirs@example.com' }, asSecond);
      expect((await storedRow())[2]).toBe('one@example.com');
      await patch({ email: 'mine@example.com' }, { ...asFirst, 'if-match': '*' });
      expect((await storedRow())[2]).toBe('mine@example.com');
    });

    it('are listed with only the fields that are asked for, among those in the view', async () => {
      expect((await system.get('/api/users?q=two&fields=id,active')).body).toEqual([{ id: 2, active: false }]);
      expect((await system.get('/api/users?q=two&fields=email', ADMIN)).body).toEqual([{ email: 'two@example.com' }]);
      expect((await system.get('/api/users?q=two&fields=email')).body).toEqual([{}]);
      expect((await system.get('/api/users?fields=costCentre')).status).toBe(400);
    });

    it('can be edited in legacy-api', async () => {
      expect((await patch({ Active: 0 }, { 'content-type': LEGACY })).body.active).toBeFalse();
    });

    it('keep the fields that the editor may not set', async () => {
      await patch({ displayName: 'Renamed', email: 'new@example.com', id: 2, revision: 9, joinedAt: '2000-01-01' });

      expect(await storedRow()).toEqual([1, 'Renamed', 'one@example.com', 1, 1577836800, 'CC-4101', 2]);
    });

    it('take only one of several edits to the same revision', async () => {
      const edits = await Promise.all(['A', 'B', 'C', 'D'].map((displayName) => patch({ displayName })));

      expect(edits.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
      expect((await storedRow())[1]).toBe(edits.find(({ status }) => status === 200).body.displayName);
    });

    it('refuse an edit with a stale ETag, or with none', async () => {
      expect((await patch({ active: false }, { 'if-match': '"0"' })).status).toBe(412);
      expect((await system.send('PATCH', '/api/users/1', { active: false })).status).toBe(428);
      expect(await storedRow()).toEqual(UNCHANGED);
    });

    it('take If-Match as a list, or as a star', async () => {
      expect((await patch({}, { 'if-match': '"0", "1"' })).status).toBe(200);
      expect((await patch({}, { 'if-match': '*' })).status).toBe(200);
    });

    it('refuse an invalid edit as a whole, with each field', async () => {
      const { status, body } = await patch({ displayName: ' ', email: 'nowhere', active: false }, ADMIN);

      expect([status, body.issues.map(({ path }) => path)]).toEqual([400, [['displayName'], ['email']]]);
      expect(await storedRow()).toEqual(UNCHANGED);
    });

    it('answer an unknown id with 404', async () => {
      expect((await system.get('/api/users/4')).status).toBe(404);
    });
  });

  describe('are a 502, while the events still work, when the legacy back end', () => {
    async function expectOnlyUsersToFail() {
      const answers = [system.get('/api/users'), system.get('/api/users/1'), patch({}), system.get('/api/events')];

      expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([502, 502, 502, 200]);
    }

    it('is down', async () => {
      system = await startSystem();
      system.stopLegacy();
      await expectOnlyUsersToFail();
    }, 30_000);

    const faults: Record<string, RequestListener> = {
      'never answers': () => {},
      'hangs up': (request) => request.socket.destroy(),
      'answers 500': (_, response) => response.writeHead(500).end(),
      'answers HTML': (_, response) => response.end('<h1>Closed for maintenance</h1>'),
      'answers no table': (_, response) => response.end('{"Users":[]}'),
      'answers a short row': (_, response) => response.end('{"Columns":["Id","Active"],"Rows":[[1]]}'),
      'answers a wrong user': (_, response) => response.end('{"Columns":["Id","Active"],"Rows":[[1,"yes"]]}'),
    };
    for (const [fault, listener] of Object.entries(faults)) {
      it(
        fault,
        async () => {
          system = await startSystem(createServer(listener));
          await expectOnlyUsersToFail();
        },
        30_000,
      );
    }
  });
});
