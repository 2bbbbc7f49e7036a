import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runIn } from './command.js';
import { newFolder } from './scratch.js';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** What users import: `wireform`, `wireform/csv` and so on. */
export const entryPoints = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => manifest.name + subpath.slice(1));

/** The entry points that are of use only in a framework. */
export const adapters = ['angular', 'angular/forms', 'nestjs', 'inversify', 'migrate'].map(
  (name) => `wireform/${name}`,
);

/** With this flag Node, like Jest, cannot `require` an ES module, and gets the CommonJS build. */
export const COMMON_JS = '--no-experimental-require-module';

let packed: string | undefined;

/** The path of the tarball. Packing builds the package, so it happens once. */
export function tarball(): string {
  if (packed) return packed;
  const folder = newFolder('tarball');
  runIn('.', 'npm', 'pack', '--ignore-scripts=false', '--pack-destination', folder);
  return (packed = join(folder, readdirSync(folder)[0]));
}

/** The URL of a repository that holds the sources as they are now, committed or not, and nothing that is built. */
export function gitUrl(): string {
  const folder = newFolder('repository');
  const git = (...args: string[]) => runIn('.', 'git', '--git-dir', folder, '--work-tree', '.', ...args);
  runIn(folder, 'git', 'init', '--bare');
  git('add', '--all');
  git('-c', 'user.name=wireform', '-c', 'user.email=', 'commit', '--no-gpg-sign', '--no-verify', '-m', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}
