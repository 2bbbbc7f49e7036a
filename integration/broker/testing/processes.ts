import { fork, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LastOrder, Version } from './models.js';

/** Starts a Redis that listens on loopback, stores nothing, and ends with this process. */
export async function startRedis(): Promise<{ host: string; port: number }> {
  const host = '127.0.0.1';
  const port = await freePort(host);
  const server = spawn('redis-server', ['--bind', host, '--port', String(port), '--save', ''], { cwd: tmpdir() });
  process.once('exit', () => server.kill());
  let output = '';
  server.stdout.on('data', (chunk) => (output += chunk));
  await until(server, server.stdout, 'data', () => output.includes('Ready to accept connections'));
  return { host, port };
}

async function freePort(host: string): Promise<number> {
  const server = createServer().listen(0, host);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A worker's process, and what it has told so far. */
export class Worker {
  readonly heard: { heard: LastOrder; isTyped: boolean }[] = [];
  readonly logged: string[] = [];
  readonly #process: ChildProcess;
  #isReady = false;

  constructor(version: Version, port: number) {
    this.#process = fork(join(import.meta.dirname, 'worker.js'), [version, String(port)], {
      serialization: 'advanced',
    });
    this.#process.on('message', (message: 'ready' | { logged: string } | Worker['heard'][number]) => {
      if (message === 'ready') this.#isReady = true;
      else if ('logged' in message) this.logged.push(message.logged);
      else this.heard.push(message);
    });
  }

  get isAlive(): boolean {
    return isAlive(this.#process);
  }

  ready(): Promise<void> {
    return until(this.#process, this.#process, 'message', () => this.#isReady);
  }

  /** Waits until it has heard or logged this many events. */
  settled(count: number): Promise<void> {
    return until(this.#process, this.#process, 'message', () => this.heard.length + this.logged.length >= count);
  }

  stop(): void {
    this.#process.kill();
  }
}

function isAlive({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

/** Asks `isDone` after each event, and fails if the process ends first. */
function until(child: ChildProcess, source: NodeJS.EventEmitter, event: string, isDone: () => boolean): Promise<void> {
  return new Promise((resolve, reject) => {
    const check = () => {
      if (isDone()) resolve();
      else if (!isAlive(child)) reject(new Error(`${child.spawnargs.join(' ')} has ended.`));
    };
    source.on(event, check);
    child.once('error', reject).once('exit', check);
    check();
  });
}
