import { Module } from '@nestjs/common';
import type { INestApplication, ModuleMetadata, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';

export interface Setup extends ModuleMetadata {
  options?: NestApplicationOptions;
  /** What `main.ts` would do before it listens. */
  prepare?(app: INestApplication): unknown;
}

export type Platform = 'Express' | 'Fastify';

/** A Nest application that listens on loopback. */
export class TestApp {
  nest!: INestApplication;
  url!: string;
  readonly logged: string[] = [];

  constructor(private readonly platform: Platform) {}

  async start({ options, prepare, ...metadata }: Setup) {
    @Module(metadata)
    class AppModule {}

    const log = (message: unknown) => void this.logged.push(String(message));
    this.nest = await NestFactory.create(
      AppModule,
      this.platform === 'Express' ? new ExpressAdapter() : new FastifyAdapter({ forceCloseConnections: true }),
      { logger: { log() {}, warn: log, error: log }, abortOnError: false, forceCloseConnections: true, ...options },
    );
    await prepare?.(this.nest);
    await this.nest.listen(0, '127.0.0.1');
    this.url = await this.nest.getUrl();
  }

  get(path: string, headers = {}) {
    return this.send('GET', path, undefined, headers);
  }

  post(path: string, body: unknown, headers = {}) {
    return this.send('POST', path, body, headers);
  }

  /** Text and bytes are sent as they are. A JSON answer is parsed into `body`. */
  async send(method: string, path: string, body?: unknown, headers = {}) {
    const isEncoded = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(this.url + path, {
      method,
      redirect: 'manual',
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      body: isEncoded ? (body as BodyInit) : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const type = response.headers.get('content-type')?.split(';')[0];
    const parsed = text && /[/+]json$/.test(type ?? '') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, type, bytes, text, body: parsed };
  }
}

/** Runs a suite on both platforms. Each spec gets a new application: that of `setup`, or the one that it starts. */
export function describeApp(
  name: string,
  setup: (() => Setup) | null,
  suite: (app: TestApp, platform: Platform) => void,
) {
  for (const platform of ['Express', 'Fastify'] as const) {
    describe(`${name}, on ${platform},`, () => {
      const app = new TestApp(platform);
      beforeEach(async () => {
        app.logged.length = 0;
        if (setup) await app.start(setup());
      });
      afterEach(async () => {
        await app.nest?.close();
        app.nest = undefined!;
      });
      suite(app, platform);
    });
  }
}

/** A problem's issues, each as `code at path`. */
export function issuesOf({ body }: { body: { issues: { code: string; path: unknown[] }[] } }) {
  return body.issues.map(({ code, path }) => `${code} at ${path.join('.')}`);
}
