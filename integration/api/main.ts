// Serves the example system until Ctrl-C: the legacy back end on any free port, and the API and the page on PORT.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createLegacyServer } from '../legacy/server.js';
import { LEGACY_MEDIA_TYPE } from '../models/formats.js';
import { createApp } from './app.js';

const HOST = '127.0.0.1';
const port = process.env.PORT || '3000';
if (!/^\d+$/.test(port) || Number(port) > 65535)
  fail(`PORT must be a number up to 65535, not ${JSON.stringify(port)}.`);

const legacy = createLegacyServer().listen(0, HOST);
await once(legacy, 'listening');

const app = await createApp(`http://${HOST}:${(legacy.address() as AddressInfo).port}`);
await app.init();
// Nest's own `listen` would log a stack trace for a port that is taken.
await once(app.getHttpServer().listen(Number(port), HOST), 'listening').catch(({ code }: NodeJS.ErrnoException) =>
  fail(`Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`}. Set PORT to another.`),
);
const url = `http://${HOST}:${(app.getHttpServer().address() as AddressInfo).port}`;

// Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
await Promise.all([new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop)), introduce()]);
await app.close();
legacy.close().closeAllConnections();

async function introduce(): Promise<void> {
  for (const accept of ['application/json', LEGACY_MEDIA_TYPE]) {
    const response = await fetch(`${url}/api/events/1`, { headers: { accept } });
    console.log(`\nGET /api/events/1, Accept: ${accept}\n${await response.text()}`);
  }
  console.log(`\nThe example is at ${url}/ and its API's documentation at ${url}/docs. Ctrl-C stops it.`);
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
