import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expectedEvent, samples } from './testing/samples.js';

describe("The example's process", () => {
  let child: ChildProcess;
  afterEach(() => child.kill('SIGKILL'));

  function start(port: unknown) {
    child = spawn(process.execPath, ['build/example/server/api/main.js'], { env: { PORT: String(port) } });
    return Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[code], errors]) => ({ code, errors }));
  }

  it('prints a record in both formats and its URL, serves there, and stops cleanly on Ctrl-C', async () => {
    const ended = start(0);
    const records = [];
    let url: string;
    for await (const line of createInterface(child.stdout)) {
      if (line.startsWith('{')) records.push(JSON.parse(line));
      if ((url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0])) break;
    }

    expect(records).toEqual([expectedEvent(samples[0]), expectedEvent(samples[0], { isLegacy: true })]);
    expect(await (await fetch(`${url}/api/users`)).json()).toHaveSize(3);
    child.kill('SIGINT');
    expect(await ended).toEqual({ code: 0, errors: '' });
  }, 60_000);

  it('says in one line that its port is taken', async () => {
    const rival = createServer().listen(0, '127.0.0.1');
    await once(rival, 'listening');
    const { port } = rival.address() as AddressInfo;
    const ended = await start(port).finally(() => rival.close());

    expect(ended).toEqual({ code: 1, errors: `Port ${port} is in use. Set PORT to another.\n` });
  }, 60_000);

  for (const port of ['80x', '65536']) {
    it(`says in one line that ${port} is no port`, async () => {
      expect(await start(port)).toEqual({ code: 1, errors: `PORT must be a number up to 65535, not "${port}".\n` });
    }, 60_000);
  }
});
