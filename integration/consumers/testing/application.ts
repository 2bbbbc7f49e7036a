import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runIn } from './command.js';
import { tarball } from './package.js';
import { newFolder } from './scratch.js';

/** A fresh copy of a fixture, with its own dependencies installed, and `packages`. */
export class Application {
  readonly folder: string;

  constructor(fixture: string, packages = [tarball()]) {
    this.folder = newFolder(fixture);
    cpSync(join('integration/consumers/fixtures', fixture), this.folder, { recursive: true });
    // Strictly, so that a version outside a peer range is a failure and not a warning.
    this.npm('install', '--strict-peer-deps', '--include=dev', '--prefer-offline', '--no-audit', ...packages);
  }

  npm(...args: string[]): string {
    return runIn(this.folder, 'npm', '--loglevel=error', ...args);
  }

  node(...args: string[]): string {
    return runIn(this.folder, process.execPath, ...args);
  }

  /** What a script prints, read as JSON. */
  report(...args: string[]) {
    return JSON.parse(this.node(...args));
  }

  /** Runs the application's own compiler, and throws its complaints. */
  tsc(...args: string[]): void {
    this.node('node_modules/typescript/bin/tsc', ...args);
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  write(path: string, text: string): string {
    writeFileSync(join(this.folder, path), text);
    return join(this.folder, path);
  }
}
