import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { VERSION } from '@angular/core';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

const { browserFlags, findBrowser } = await import(pathToFileURL('scripts/browser.js').href);
const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));
const TIMEOUT = 180_000;

const BODIES = {
  'application/json': '{"title":"Emma","barcode":9007199254740993}',
  'application/vnd.legacy+json': '{"Title":"EMMA"}',
  'text/csv': Buffer.from('title\n\xa3\xf3d\xbc\n', 'latin1'),
  'application/x-ndjson': '{"title":"Kim"}\n',
};
const EMMA = 'Emma 9007199254740993';
const SHOWN = {
  plain: EMMA,
  legacy: 'EMMA',
  table: 'Łódź',
  jsonForCsv: EMMA,
  none: 'null',
  firstFormat: 'EMMA',
  secondFormat: EMMA,
  firstEncoding: 'Łódź',
  secondEncoding: 'Kim',
  firstSearch: EMMA,
  secondSearch: 'EMMA',
  here: 'Łódź',
  elsewhere: 'Омск',
  locked: `${EMMA} "1"`,
  lockedAndCached: `${EMMA} "1"`,
  private: 'Diary',
  calls: `[${EMMA}][EMMA][${EMMA}][${EMMA}]`,
};

/** Before 21.2, Angular cannot be relied on to transfer bytes, so the calls with an encoding are made again. */
const TRANSFERS_BYTES = !/^21\.[01]\./.test(VERSION.full);
const FOR_BYTES = [
  ...['table', 'json-only', 'encodings', 'namesake', 'json-only-call'].map((path) => `/api/${path} text/csv`),
  '/api/none application/x-ndjson',
];

function answer({ url, headers }, response) {
  if (url === '/api/none') return response.writeHead(204).end();
  if (url === '/api/private') return response.end('{"title":"Diary"}');
  if (url === '/api/unmapped') return response.end('{}');
  const mediaType = url.startsWith('/api/json-only') ? 'application/json' : headers.accept;
  const contentType = mediaType === 'text/csv' ? 'text/csv; charset=iso-8859-2' : mediaType;
  response.writeHead(200, { 'Content-Type': contentType, ETag: '"1"', Vary: 'Accept' }).end(BODIES[mediaType]);
}

/** Another back end, which has a path of the first one too. */
function answerElsewhere(_request, response) {
  const headers = { 'Content-Type': 'text/csv; charset=iso-8859-5', 'Access-Control-Allow-Origin': '*' };
  response.writeHead(200, headers).end(Buffer.from('title\n\xbe\xdc\xe1\xda\n', 'latin1'));
}

describe('A page that a server renders and a browser hydrates', () => {
  const requests: string[] = [];
  const logged: string[] = [];
  let server, other, browser, html, rendered, hydrated, firstStatuses, firstStatusOfUnmapped, transferred;

  beforeAll(async () => {
    server = createServer((request, response) => {
      if (request.url.startsWith('/?')) return response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
      requests.push(`${request.url} ${request.headers.accept}`);
      answer(request, response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    other = createServer(answerElsewhere);
    await once(other.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}/?other=http://127.0.0.1:${other.address().port}`;
    html = (await promisify(execFile)(process.execPath, [pathOf('testing/render.js'), url])).stdout;
    requests.length = 0;

    const { outputFiles } = await build({
      entryPoints: [pathOf('testing/hydrate.js')],
      bundle: true,
      globalName: 'app',
      define: { ngServerMode: 'false' },
      // The package has no side effects, but this application's import of the compiler is one.
      ignoreAnnotations: true,
      write: false,
    });
    browser = await chromium.launch({ executablePath: findBrowser(), args: browserFlags });
    const page = await browser.newPage();
    page.on('console', (message) => logged.push(`${message.type()}: ${message.text()}`));
    await page.goto(url);
    const paragraphs = () => page.$$eval('p', (all) => Object.fromEntries(all.map((p) => [p.id, p.textContent])));
    rendered = await paragraphs();
    transferred = await page.textContent('#ng-state');
    await page.addScriptTag({ content: outputFiles[0].text });
    ({ firstStatuses, firstStatusOfUnmapped } = await page.evaluate('app.hydrate()'));
    hydrated = await paragraphs();
  }, TIMEOUT);

  afterAll(async () => {
    await browser?.close();
    for (const each of [server, other]) each.close().closeAllConnections();
  }, TIMEOUT);

  it('shows each format and encoding of one URL as its own, on the server', () => expect(rendered).toEqual(SHOWN));

  it('shows the same in the browser', () => expect(hydrated).toEqual(SHOWN));

  it('is hydrated without a complaint', () => {
    expect(logged).toContain(jasmine.stringContaining('Angular hydrated 1 component'));
    expect(logged.filter((line) => !line.startsWith('log: '))).toEqual([]);
  });

  it('starts every resource that is in the cache as resolved', () => {
    const unresolved = Object.keys(firstStatuses).filter((name) => firstStatuses[name] !== 'resolved');
    const notCached = ['secondFormat', 'secondEncoding', 'secondSearch', 'elsewhere', 'locked', 'private'];
    // In Angular 21.0, no resource starts with what the cache holds.
    expect(unresolved).toEqual(firstStatusOfUnmapped === 'resolved' ? notCached : Object.keys(firstStatuses));
  });

  it('fetches again only the second variant of a URL, what is locked, and what is private', () => {
    expect(requests).toEqual(
      jasmine.arrayWithExactContents([
        '/api/formats application/json',
        '/api/encodings application/x-ndjson',
        '/api/calls application/vnd.legacy+json',
        '/api/search application/vnd.legacy+json',
        ...(TRANSFERS_BYTES ? [] : FOR_BYTES),
        '/api/locked application/json',
        '/api/private application/json',
      ]),
    );
  });

  it('transfers neither the body nor the URL of a request that a later interceptor made private', () => {
    expect(transferred).toContain('Emma');
    expect(transferred).not.toMatch(/Diary|private/);
  });
});
