// A stand-in for an old back end. It knows nothing of wireform, and speaks only its own dialect.
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { json } from 'node:stream/consumers';

const SAMPLE_USERS = [
  { Id: 1, DisplayName: 'Sample User One', Email: 'one@example.com', Active: 1, JoinedAt: 1577836800 },
  { Id: 2, DisplayName: 'Sample User Two', Email: 'two@example.com', Active: 0, JoinedAt: 1609459200 },
  { Id: 3, DisplayName: 'Sample User Three', Email: 'three@example.com', Active: 1, JoinedAt: 1640995200 },
].map((user) => ({ ...user, CostCentre: `CC-${4100 + user.Id}`, Revision: 1 }));

type Row = (typeof SAMPLE_USERS)[number];

const COLUMNS = Object.keys(SAMPLE_USERS[0]) as (keyof Row)[];

/** Serves `GET /users`, `GET /users/:id` and `PUT /users/:id`. Every answer is a table, even of one user. */
export function createLegacyServer(): Server {
  const users = structuredClone(SAMPLE_USERS);

  async function answer(request: IncomingMessage): Promise<Row[] | number> {
    if (request.url === '/users') return request.method === 'GET' ? users : 405;
    const user = users.find(({ Id }) => request.url === `/users/${Id}`);
    if (!user) return 404;
    if (request.method === 'GET') return [user];
    if (request.method !== 'PUT') return 405;

    const sent = (await json(request)) as Row;
    // Like many old systems, it replaces the whole row, and blanks a cost centre that is not sent.
    const { DisplayName, Email, Active, CostCentre = '' } = sent;
    if (COLUMNS.some((column) => typeof { ...sent, CostCentre }[column] !== typeof user[column])) return 400;
    if (sent.Revision !== user.Revision) return 409;
    return [Object.assign(user, { DisplayName, Email, Active, CostCentre, Revision: user.Revision + 1 })];
  }

  return createServer((request, response) => {
    answer(request).then(
      (found) => {
        if (typeof found === 'number') return response.writeHead(found).end();
        const table = { Columns: COLUMNS, Rows: found.map((user) => COLUMNS.map((column) => user[column])) };
        return response.writeHead(200, { 'Content-Type': 'application/vnd.legacy+json' }).end(JSON.stringify(table));
      },
      () => response.writeHead(400).end(),
    );
  });
}
