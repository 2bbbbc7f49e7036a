import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser } from 'playwright-core';
import { Application } from './testing/application.js';

const { browserFlags, findBrowser } = await import(pathToFileURL(resolve('scripts/browser.js')).href);

describe("an Angular application's production build", () => {
  let app: Application;
  let server: Server;
  let browser: Browser;

  beforeAll(() => {
    app = new Application('angular');
    app.node('node_modules/@angular/cli/bin/ng.js', 'build');
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function serve(): Promise<string> {
    const resources = {
      '/': ['text/html', app.read('out/browser/index.html')],
      '/main.js': ['text/javascript', app.read('out/browser/main.js')],
      '/tide': ['application/json', '{"HarbourName":"Brest","HighAt":"2024-03-01T06:30:00Z"}'],
    };
    server = createServer(({ url }, response) => {
      const [type, body] = resources[url] ?? ['text/plain', ''];
      response.writeHead(body ? 200 : 404, { 'content-type': type, 'content-security-policy': "script-src 'self'" });
      response.end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  it('reads a legacy back end in a browser, under a strict Content Security Policy', async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args: browserFlags });
    const page = await browser.newPage();
    page.on('pageerror', fail);
    page.on('console', (message) => message.type() === 'error' && fail(message.text()));

    await page.goto(await serve());

    expect(await page.textContent('h1')).toBe('Brest');
    expect(await page.textContent('time')).toBe('Fri, 01 Mar 2024 06:30:00 GMT');
  }, 300_000);

  it('bundles ES modules only, and none that the application does not use', () => {
    const { inputs } = JSON.parse(app.read('out/stats.json')).outputs['main.js'];
    const bundled = Object.keys(inputs).filter((path) => path.includes('/wireform/') && inputs[path].bytesInOutput);
    expect(bundled).toContain('node_modules/wireform/dist/esm/core/src/registry/serializer.js');
    expect(bundled.filter((path) => /\/cjs\/|\/schema\/|tagged-union|abstract-rest-service/.test(path))).toEqual([]);
  });
});
