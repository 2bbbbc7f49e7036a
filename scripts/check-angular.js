// Runs the Angular specs, in a browser and under server-side rendering, on the lowest and the latest Angular that the
// package claims. They try the build in dist/. Names choose among the versions: `node scripts/check-angular.js 22`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { printTotal, record } from './results.js';
import { env, root } from './run.js';
import { transpile } from './transpile.js';

const VERSIONS = {
  '21.0': { framework: '21.0.0', tools: '21.0.0', typescript: '5.9.3', node: '20.19' },
  22: { framework: '22.3.4', tools: '22.3.1', typescript: '6.0.3', node: '24.15' },
};
const TOOLS = ['@angular/build', '@angular/cli'];
const COPIED = ['dist', 'docs', 'integration', 'projects', 'scripts', 'angular.json', 'jasmine.json', 'tsconfig.json'];

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(VERSIONS).sort();
if (!names.every((name) => name in VERSIONS)) fail(`The versions to choose from are ${Object.keys(VERSIONS)}.`);
if (!existsSync(join(root, 'dist/esm/angular'))) fail('There is no build to try. Run npm run build first.');

transpile('tsconfig.spec.json');
for (const name of names) check(name, VERSIONS[name]);
printTotal();

function check(name, versions) {
  const [inBrowser, onServer] = [`angular-${name}`, `angular-${name}-ssr`];
  // If this run breaks off, it must not pass for one that had nothing to report.
  for (const suite of [inBrowser, onServer]) record(suite, { passed: 0, failed: 1 });

  // Below the checkout, so that all but Angular and its compiler comes from the project's own node_modules.
  const folder = join(root, 'build', `angular-${name}`);
  const PATH = folderOfNode(versions.node, name) + delimiter + env.PATH;
  const options = { cwd: folder, env: { ...env, PATH }, stdio: 'inherit', shell: process.platform === 'win32' };
  const attempt = (command, ...args) => spawnSync(command, args, options).status === 0;

  copyProject(folder, versions);
  if (!attempt('npm', 'install', '--include=dev', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error')) {
    fail(`Angular ${versions.framework} could not be installed.`);
  }

  const recordAs = (suite, ownName, succeeded) => {
    const file = join(folder, 'build/results', `${ownName}.json`);
    const { passed, failed } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { passed: 0, failed: 0 };
    record(suite, { passed, failed: failed || (succeeded && passed ? 0 : 1) });
  };
  recordAs(inBrowser, 'karma', attempt('node', 'node_modules/@angular/cli/bin/ng.js', 'test', 'angular'));
  recordAs(onServer, 'ssr', attempt('node', 'scripts/jasmine.js', 'ssr', 'integration/ssr/*.spec.js'));
}

/** The project with another Angular. What an earlier run installed stays, to save time. */
function copyProject(folder, { framework, tools, typescript }) {
  mkdirSync(folder, { recursive: true });
  for (const stale of readdirSync(folder).filter((name) => name !== 'node_modules')) {
    rmSync(join(folder, stale), { recursive: true });
  }
  for (const name of [...COPIED, 'build/spec']) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }

  const own = Object.entries(manifest.devDependencies).filter(([name]) => /^(@angular\/|karma|rxjs$)/.test(name));
  const pinned = own.map(([name, version]) => {
    if (TOOLS.includes(name)) return [name, tools];
    return [name, name.startsWith('@angular/') ? framework : version];
  });
  const { name, type, exports, imports, sideEffects, scarfSettings } = manifest;
  const devDependencies = { ...Object.fromEntries(pinned), typescript };
  const copy = { name, private: true, type, exports, imports, sideEffects, scarfSettings, devDependencies };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(copy, null, 2));
}

/** Where a Node of at least this version is: the running one, or else one from conda-forge. */
function folderOfNode(lowest, angular) {
  if (process.versions.node.localeCompare(lowest, 'en', { numeric: true }) >= 0) return dirname(process.execPath);
  const prefix = join(root, 'build', `node-${lowest}`);
  if (!existsSync(join(prefix, 'bin/node'))) {
    const wanted = `nodejs>=${lowest},<${parseInt(lowest) + 1}`;
    const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge', wanted];
    const { status, error } = spawnSync('micromamba', args, { stdio: 'inherit' });
    if (status !== 0) {
      fail(
        `Angular ${angular} needs Node ${lowest} or later, and this is ${process.versions.node}. ` +
          (error ? 'Run this script with such a Node, or install micromamba.' : 'micromamba could not install one.'),
      );
    }
  }
  return join(prefix, 'bin');
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
