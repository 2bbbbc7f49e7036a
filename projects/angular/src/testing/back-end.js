import { buffer } from 'node:stream/consumers';

/**
 * The server of the specs, as a Karma middleware. `/api/answer` replies as its query says, `/api/locked/*` are JSON
 * documents under optimistic locking, and `/api/received` hands over the requests since it was last asked.
 */
export function createBackEnd() {
  const received = [];
  const documents = new Map();

  function answer({ searchParams }) {
    const { body, ...rest } = JSON.parse(searchParams.get('with'));
    return { ...rest, body: Array.isArray(body) ? Buffer.from(body) : body };
  }

  function locked({ pathname }, { method, headers, body }) {
    let stored = documents.get(pathname);
    if (stored && method !== 'GET' && headers['if-match'] !== `"${stored.version}"`) {
      return { status: 412, body: '{"title":"Changed meanwhile"}' };
    }
    if (method === 'DELETE') return { status: documents.delete(pathname) ? 204 : 404 };
    if (method !== 'GET') {
      stored = { version: (stored?.version ?? 0) + 1, data: { id: 1, ...stored?.data, ...JSON.parse(body) } };
      documents.set(pathname, stored);
    }
    return stored ? { headers: { ETag: `"${stored.version}"` }, body: JSON.stringify(stored.data) } : { status: 404 };
  }

  async function reply(url, request) {
    if (url.pathname === '/api/received') return { body: JSON.stringify(received.splice(0)) };
    const { method, headers } = request;
    const message = { method, headers, url: request.url, body: (await buffer(request)).toString() };
    received.push(message);
    return url.pathname === '/api/answer' ? answer(url) : locked(url, message);
  }

  return async (request, response, next) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    if (!url.pathname.startsWith('/api/')) return next();
    const {
      status = 200,
      headers,
      body,
    } = await reply(url, request).catch((error) => ({ status: 500, body: error.stack }));
    response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store', ...headers });
    response.end(body);
  };
}
