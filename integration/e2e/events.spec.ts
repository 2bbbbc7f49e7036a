import Papa from 'papaparse';
import { expectedEvent, pushWithCommits, samples, viewers } from './testing/samples.js';
import { ADMIN, startSystem, type System } from './testing/system.js';

describe("The example's events", () => {
  let system: System;
  beforeEach(async () => (system = await startSystem()), 30_000);
  afterEach(() => system.stop());

  const post = (kind: string, body: unknown, headers = {}) =>
    system.send('POST', `/api/webhooks/${kind}`, body, headers);
  const storedIds = async () => (await system.get('/api/events')).body.map(({ id }) => id);

  for (const viewer of viewers) {
    it(`are all 87 samples, for ${viewer.name}`, async () => {
      const { body, mediaType } = await system.get('/api/events', viewer.headers);

      expect(mediaType).toBe(viewer.headers.accept);
      expect(body).toHaveSize(87);
      expect(body).toEqual(samples.map((sample) => expectedEvent(sample, viewer)));
    });
  }

  it('come as NDJSON, a line each', async () => {
    const { text } = await system.get('/api/events', { accept: 'application/x-ndjson' });

    expect(
      text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual(samples.map((sample) => expectedEvent(sample)));
  });

  describe('as CSV', () => {
    const rowsFor = async (headers = {}) => {
      const { text } = await system.get('/api/events', { accept: 'text/csv', ...headers });
      return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
    };

    it('have a row each, under dotted names', async () => {
      const rows = await rowsFor();

      expect(rows.map((row) => [row.kind, row['sender.login'], row['issue.title']])).toEqual(
        samples.map(({ kind, body }) => [kind, body.sender.login, body.issue?.title ?? '']),
      );
    });

    it('have e-mail addresses only for an admin', async () => {
      const { email } = pushWithCommits.body.commits[0].author;

      expect(JSON.stringify(await rowsFor())).not.toContain(email);
      expect(JSON.stringify(await rowsFor(ADMIN))).toContain(email);
    });

    it('survive a webhook with text that no file can hold, which is refused', async () => {
      const broken = await post('push', { ...pushWithCommits.body, ref: '😀'[0] });
      await post('push', { ...pushWithCommits.body, ref: '😀' });

      expect([broken.status, broken.body.issues[0].path]).toEqual([400, ['ref']]);
      expect((await rowsFor()).slice(87).map(({ ref }) => ref)).toEqual(['😀']);
    });

    it("keep a payload's formula from running", async () => {
      await post('push', { ...pushWithCommits.body, ref: '=1+1' });

      expect((await rowsFor()).at(-1).ref).toBe("'=1+1");
    });
  });

  it('come in by webhook as they do at the start', async () => {
    for (const sample of samples) {
      const { status, body } = await post(sample.kind, sample.body);

      expect([status, body]).toEqual([201, expectedEvent({ ...sample, id: 87 + sample.id })]);
    }
    expect(await storedIds()).toHaveSize(174);
  }, 30_000);

  it("keep a webhook's e-mail addresses for admins, and ignore its id", async () => {
    await post('push', { ...pushWithCommits.body, id: 1 });

    expect((await system.get('/api/events/88', ADMIN)).body).toEqual(
      expectedEvent({ ...pushWithCommits, id: 88 }, { isAdmin: true }),
    );
  });

  it('refuse a malformed body with each of its paths, and store nothing', async () => {
    const body = structuredClone(pushWithCommits.body);
    delete body.sender.login;
    body.repository.created_at = true;
    body.commits[0].timestamp = '2019-02-30T00:00:00Z';
    const response = await post('push', body);

    expect([response.status, response.mediaType]).toEqual([400, 'application/problem+json']);
    expect(response.body.issues.map(({ path }) => path)).toEqual([
      ['sender', 'login'],
      ['repository', 'created_at'],
      ['commits', 0, 'timestamp'],
    ]);
    expect(await storedIds()).toHaveSize(87);
  });

  it('refuse what is no event, and store nothing', async () => {
    const statuses = [];
    for (const body of ['{"ref":', '', '[]', 'null', samples[0].body, { ref: 'x'.repeat(2 ** 20) }])
      statuses.push((await post('push', body)).status);

    expect(statuses).toEqual([400, 400, 400, 400, 400, 413]);
    expect(await storedIds()).toHaveSize(87);
  });

  it('answer an unknown kind with the known ones', async () => {
    const { status, body } = await post('star', {});

    expect(status).toBe(404);
    expect(body.message).toContain('issues, issue_comment, pull_request, release, push');
  });

  it('answer an unknown id with 404, and a malformed one with 400', async () => {
    expect((await system.get('/api/events/88')).status).toBe(404);
    expect((await system.get('/api/events/1x')).status).toBe(400);
  });

  it('are the newest thousand at most', async () => {
    const { sender, repository } = pushWithCommits.body;
    for (let count = 0; count < 920; count++) await post('push', { sender, repository, ref: 'main', commits: [] });

    expect(await storedIds()).toEqual(Array.from({ length: 1000 }, (_, index) => index + 8));
  }, 60_000);
});
