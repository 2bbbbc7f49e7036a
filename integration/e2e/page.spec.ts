import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';
import { expectedEvent, pushWithCommits, samples } from './testing/samples.js';
import { ADMIN, startSystem, type System } from './testing/system.js';

const { browserFlags, findBrowser } = await import(pathToFileURL('scripts/browser.js').href);
const TIMEOUT = 60_000;

describe("The example's page", () => {
  let browser: Browser;
  let context: BrowserContext;
  let system: System;
  /** Whatever the browser complains of, and any request to another host. A spec takes out what it expects. */
  let complaints: string[];

  beforeAll(
    async () => (browser = await chromium.launch({ executablePath: findBrowser(), args: browserFlags })),
    TIMEOUT,
  );
  afterAll(() => browser.close(), TIMEOUT);

  beforeEach(async () => {
    system = await startSystem();
    complaints = [];
    context = await browser.newContext({ baseURL: system.url });
    context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('weberror', (error) => complaints.push(String(error.error())));
    await context.route(
      ({ origin }) => origin !== system.url,
      (route) => (complaints.push(route.request().url()), route.abort()),
    );
    await context.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => console.error(`Violation: ${event.violatedDirective}`)),
    );
  }, TIMEOUT);

  afterEach(async () => {
    await context.close();
    await system.stop();
    expect(complaints).toEqual([]);
  }, TIMEOUT);

  async function open(path = '/'): Promise<Page> {
    const page = await context.newPage();
    const response = await page.goto(path);
    expect(response.headers()['content-security-policy']).toBe("script-src 'self'");
    return page;
  }

  const eventsOn = (page: Page) => page.getByRole('navigation', { name: 'Events' }).getByRole('button');
  const paneOf = (page: Page, name: string) => page.getByRole('figure', { name }).locator('code, pre');
  const jsonIn = async (page: Page, name: string) => JSON.parse(await paneOf(page, name).textContent());
  const issueAt = async (page: Page, label: string) =>
    page.locator(`#${await page.getByLabel(label).getAttribute('aria-describedby')}`).textContent();
  const expectRefusal = (...statuses: number[]) =>
    expect(complaints.splice(0)).toEqual(statuses.map((status) => jasmine.stringContaining(`${status}`)));

  async function save(page: Page, fields: Record<string, string>, outcome: string): Promise<void> {
    for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value);
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByText(outcome).waitFor();
  }

  it(
    'lists the 87 events, each with the summary that only its class can give',
    async () => {
      const page = await open();
      await page.getByRole('heading', { name: '87 events' }).waitFor();
      const summaries = await eventsOn(page).locator('span').allTextContents();
      const starts = {
        issues: 'Issue',
        issue_comment: 'Comment',
        pull_request: 'Pull',
        push: 'Push',
        release: 'Release',
      };

      expect(summaries.map((summary) => summary.split(' ')[0]).reverse()).toEqual(
        samples.map(({ kind }) => starts[kind]),
      );
    },
    TIMEOUT,
  );

  it(
    'shows the chosen event in each format and view',
    async () => {
      const page = await open();
      async function expectPanesOf(sample) {
        for (const [view, isAdmin] of Object.entries({ admin: true, public: false })) {
          expect(await jsonIn(page, `default, ${view}`)).toEqual(expectedEvent(sample, { isAdmin }));
          expect(await jsonIn(page, `legacy-api, ${view}`)).toEqual(expectedEvent(sample, { isAdmin, isLegacy: true }));
          expect((await jsonIn(page, `github, ${view}`)).repository.full_name).toBe(sample.body.repository.full_name);
        }
      }

      await expectPanesOf(pushWithCommits);
      expect(await page.locator('.restricted').allTextContents()).toEqual(
        Array(3).fill(jasmine.stringMatching(/"email"/i)),
      );
      await eventsOn(page).last().click();
      await eventsOn(page).last().and(page.locator('[aria-current=true]')).waitFor();
      await expectPanesOf(samples[0]);
    },
    TIMEOUT,
  );

  it(
    "shows a payload's markup as text",
    async () => {
      const markup = '<img src="x" onerror="alert(1)">{{ 1 + 1 }}';
      await system.send('POST', '/api/webhooks/push', { ...pushWithCommits.body, ref: markup });
      const page = await open();

      expect((await jsonIn(page, 'default, public')).ref).toBe(markup);
      expect(await eventsOn(page).first().textContent()).toContain(markup);
      expect(await page.locator('img').count()).toBe(0);
    },
    TIMEOUT,
  );

  it(
    'saves one edit after another',
    async () => {
      const page = await open();
      await save(page, { Name: 'Renamed' }, '"Revision": 2');
      await page.getByRole('checkbox', { name: 'Active' }).uncheck();
      await save(page, {}, '"Revision": 3');

      expect(await page.getByRole('status').textContent()).toBe('Saved.');
      expect((await system.get('/api/users/1', ADMIN)).body).toEqual(
        jasmine.objectContaining({ displayName: 'Renamed', email: 'one@example.com', active: false }),
      );
    },
    TIMEOUT,
  );

  it(
    "shows the model's issues beside their inputs, and sends nothing until they are mended",
    async () => {
      const page = await open();
      await save(page, { Name: '', 'E-mail': 'nowhere' }, 'Nothing was saved.');

      expect([await issueAt(page, 'Name'), await issueAt(page, 'E-mail')]).toEqual([
        'Enter a name.',
        'Enter an e-mail address.',
      ]);
      await save(page, { Name: 'x'.repeat(41) }, 'Enter at most 40 characters.');
      await save(page, { Name: 'Mended', 'E-mail': 'mended@example.com' }, '"Revision": 2');
      expect([await issueAt(page, 'Name'), await issueAt(page, 'E-mail')]).toEqual(['', '']);
    },
    TIMEOUT,
  );

  it(
    "shows the server's issue beside the input of its wire key",
    async () => {
      const page = await open();
      await save(page, { 'E-mail': 'two@example.com' }, 'Nothing was saved.');

      expectRefusal(400);
      expect(await issueAt(page, 'E-mail')).toBe('Another user has this address.');
      await save(page, { 'E-mail': 'free@example.com' }, '"Revision": 2');
      expect(await issueAt(page, 'E-mail')).toBe('');
    },
    TIMEOUT,
  );

  it(
    'finds a user by the query that its search form makes, and edits that one',
    async () => {
      const page = await open();
      const found = page.getByRole('navigation', { name: 'Users' }).getByRole('button');
      const asked = page.waitForRequest(/api\/users\?q=user%20t&active=true&since=2021-01-01T00%3A00%3A00.000Z$/);
      await page.getByLabel('Search').fill(' user t ');
      await page.getByLabel('Joined since').fill('2021-01-01');
      await page.getByLabel('State').selectOption('Active');
      await asked;
      await found.first().filter({ hasText: 'Three' }).waitFor();

      expect(await found.count()).toBe(1);
      await found.click();
      await page.getByText('"Id": 3').waitFor();
      await save(page, { Name: 'User Third' }, '"Revision": 2');
      await found.filter({ hasText: 'User Third' }).waitFor();
    },
    TIMEOUT,
  );

  it(
    'shows an issue of the search beside its input',
    async () => {
      const page = await open();
      await page.getByLabel('Search').fill('x'.repeat(41));
      await page.getByText('Enter at most').waitFor();

      expect(await issueAt(page, 'Search')).toBe('Enter at most 40 characters.');
    },
    TIMEOUT,
  );

  it(
    'refuses a stale edit from a second tab, keeps what was typed, and recovers',
    async () => {
      const [first, second] = [await open(), await open()];
      await second.getByText('"Revision": 1').waitFor();
      await save(first, { Name: 'First' }, '"Revision": 2');
      await save(second, { Name: 'Second' }, 'Someone else has changed this user');

      expectRefusal(412);
      expect(await second.getByLabel('Name').inputValue()).toBe('Second');
      await second.getByRole('button', { name: 'Load again' }).click();
      await second.getByText('"DisplayName": "First"').waitFor();
      await save(second, { Name: 'Second' }, '"Revision": 3');
    },
    TIMEOUT,
  );

  it(
    'says so when the legacy back end is down, and still lists the events',
    async () => {
      system.stopLegacy();
      const page = await open();
      await page.getByRole('heading', { name: '87 events' }).waitFor();

      expect(await page.getByRole('alert').textContent()).toContain('legacy back end');
      await page.getByText('The users could not be listed.').waitFor();
      expectRefusal(502, 502);
    },
    TIMEOUT,
  );

  for (const [name, accept] of Object.entries({ csv: 'text/csv', ndjson: 'application/x-ndjson' })) {
    it(
      `downloads the events as ${name}`,
      async () => {
        const page = await open();
        const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);

        expect(download.suggestedFilename()).toBe(`events.${name}`);
        expect(await text(await download.createReadStream())).toBe((await system.get('/api/events', { accept })).text);
      },
      TIMEOUT,
    );
  }

  it(
    'fits a narrow screen',
    async () => {
      const page = await open();
      await page.setViewportSize({ width: 360, height: 740 });
      await paneOf(page, 'default, public').waitFor();

      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    },
    TIMEOUT,
  );

  it(
    'links to Swagger UI, which shows the routes',
    async () => {
      const page = await open();
      await page.getByRole('link', { name: 'Swagger UI' }).click();
      await page.locator('.opblock-get [data-path="/api/users/{id}"]').click();

      expect(page.url()).toContain(`${system.url}/docs`);
      expect(await page.locator('.opblock.is-open .example').first().textContent()).toContain('"displayName"');
    },
    TIMEOUT,
  );
});
