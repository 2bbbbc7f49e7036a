// Runs all the specs of the NestJS adapter against the built package, on the other versions of NestJS that it claims.
// Names choose among them: `node scripts/check-nestjs.js nestjs-10`.
import { fork } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { printTotal, record, runSuite } from './results.js';
import { root, run } from './run.js';
import { transpile } from './transpile.js';

const { devDependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The packages that are released together, under Nest's own version. */
function nest(version) {
  const platforms = ['platform-express', 'platform-fastify', 'platform-ws'];
  const names = ['common', 'core', 'microservices', 'testing', 'websockets', ...platforms];
  return Object.fromEntries(names.map((name) => [`@nestjs/${name}`, version]));
}

const [lowestClaimed] = peerDependencies['@nestjs/core'].match(/[\d.]+/);

const INSTALLATIONS = {
  'nestjs-10': {
    ...nest(lowestClaimed),
    '@apollo/server': '4.13.0',
    '@fastify/multipart': '8.3.1',
    '@nestjs/apollo': '12.2.2',
    '@nestjs/cache-manager': '3.1.3',
    '@nestjs/graphql': '12.2.2',
    '@nestjs/mapped-types': '2.0.5',
    '@nestjs/swagger': '7.4.2',
    'class-validator': '0.14.2',
    'reflect-metadata': '0.1.14',
  },
  'nestjs-11': {
    ...nest('11.2.6'),
    '@apollo/server': devDependencies['@apollo/server'],
    '@as-integrations/express5': devDependencies['@as-integrations/express5'],
    '@nestjs/apollo': '13.4.5',
    '@nestjs/cache-manager': '3.1.3',
    '@nestjs/graphql': '13.4.5',
    '@nestjs/mapped-types': '2.1.1',
    '@nestjs/swagger': '11.4.8',
    'class-validator': devDependencies['class-validator'],
  },
};

/** Nest and the specs must share one copy of each of these. */
const SHARED = ['cache-manager', 'class-transformer', 'graphql', 'keyv', 'rxjs'];

/** The folder lies inside the project, so what is not installed in it, such as Ajv, is the project's own. */
function install(folder, versions) {
  const left = Object.keys(devDependencies).filter((name) => /^@nestjs\/(?!cli$)/.test(name) && !(name in versions));
  if (left.length) throw new Error(`Give each installation a version of ${left.join(', ')}.`);

  const dependencies = { ...Object.fromEntries(SHARED.map((name) => [name, devDependencies[name]])), ...versions };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module', dependencies }));
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', 'install', '--prefix', folder, '--ignore-scripts', '--prefer-offline', ...quietly);
}

/** A link would resolve its imports from the project, and so load the project's Nest. */
function copy(from, to) {
  rmSync(to, { recursive: true, force: true });
  cpSync(join(root, from), to, { recursive: true });
}

function check(suite) {
  const folder = join(root, 'build', suite);
  install(folder, INSTALLATIONS[suite]);
  for (const part of ['package.json', 'dist/esm']) copy(part, join(folder, 'node_modules/wireform', part));
  copy('build/spec/projects/nestjs', join(folder, 'specs'));
  runSuite(suite, 'node', 'scripts/jasmine.js', suite, `../${suite}/specs/**/*.spec.js`);
}

/** Each has a process of its own, whose output is held back until it is whole. */
async function checkAtOnce(suites) {
  const checks = suites.map(async (suite) => {
    // It stands if the process ends before its specs have run.
    record(suite, { passed: 0, failed: 1 });
    const child = fork(import.meta.filename, [suite], { silent: true });
    const outputs = await Promise.all([text(child.stdout), text(child.stderr)]);
    console.log(`-- ${suite}\n${outputs.join('')}`);
  });
  await Promise.all(checks);
}

if (process.send) check(process.argv[2]);
else {
  transpile('tsconfig.spec.json');
  await checkAtOnce(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(INSTALLATIONS));
  printTotal();
}
