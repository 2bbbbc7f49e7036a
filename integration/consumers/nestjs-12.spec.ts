import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Application } from './testing/application.js';

describe('a NestJS 12 application of ES modules', () => {
  let app: Application;
  let server: ChildProcess;
  let url: string;

  beforeAll(() => {
    app = new Application('nestjs-12');
    app.tsc();
  });

  beforeAll(async () => {
    server = fork('out/main.js', { cwd: app.folder });
    url = await new Promise((resolve, reject) => {
      server.once('message', resolve).once('exit', () => reject(new Error('The application did not start.')));
    });
  }, 60_000);

  afterAll(() => void server?.kill());

  async function post(body: object, type = 'application/json') {
    const headers = { 'content-type': type, accept: type };
    const response = await fetch(`${url}/members`, { method: 'POST', headers, body: JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  }

  it('does without Swagger', () => {
    expect(existsSync(join(app.folder, 'node_modules/@nestjs/swagger'))).toBeFalse();
  });

  it('reads a request and writes a response, each in its view', async () => {
    expect(await post({ displayName: 'Ada', password: 'secret' })).toEqual({
      status: 201,
      body: { id: 7, displayName: 'Ada' },
    });
  });

  it('speaks the format that the headers name', async () => {
    const { body } = await post({ DisplayName: 'Ada', Password: 'secret' }, 'application/vnd.legacy+json');
    expect(body).toEqual({ Id: 7, DisplayName: 'Ada' });
  });

  it('answers a wrong body with 400 and its issues', async () => {
    const { status, body } = await post({ displayName: 1, password: 'secret' });
    expect(status).toBe(400);
    expect(body.issues).toEqual([jasmine.objectContaining({ code: 'invalid_type', path: ['displayName'] })]);
  });
});
