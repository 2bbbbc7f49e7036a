// The example as scripts/build-example.js has built it: what the Nest CLI and the Angular CLI made, not the sources.
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';

const { createApp } = await import(pathToFileURL('build/example/server/api/app.js').href);
const { createLegacyServer } = await import(pathToFileURL('build/example/server/legacy/server.js').href);

export const LEGACY = 'application/vnd.legacy+json';
export const ADMIN = { 'x-demo-role': 'admin' };

export type System = Awaited<ReturnType<typeof startSystem>>;

/** A fresh API on a free port, in front of the legacy back end or of a server that plays it. */
export async function startSystem(legacy = createLegacyServer()) {
  await once(legacy.listen(0, '127.0.0.1'), 'listening');
  const legacyUrl = `http://127.0.0.1:${legacy.address().port}`;
  const app = await createApp(legacyUrl);
  app.useLogger(false);
  await app.listen(0, '127.0.0.1');
  const url: string = await app.getUrl();

  async function call(path: string, init: RequestInit) {
    const response = await fetch(url + path, init);
    const text = await response.text();
    const { status, headers } = response;
    const mediaType = headers.get('content-type')?.split(';')[0];
    return { status, headers, mediaType, text, body: /[/+]json$/.test(mediaType) ? JSON.parse(text) : undefined };
  }

  const stopLegacy = () => legacy.close().closeAllConnections();
  return {
    url,
    legacyUrl,
    stopLegacy,
    get: (path: string, headers = {}) => call(path, { headers }),
    /** A string is sent as it is. */
    send: (method: string, path: string, body: unknown, headers = {}) =>
      call(path, {
        method,
        headers: { 'content-type': 'application/json', ...headers },
        body: typeof body === 'string' ? body : JSON.stringify(body),
      }),
    async stop() {
      await app.close();
      stopLegacy();
    },
  };
}
