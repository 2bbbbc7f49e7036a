// Runs the specs of integration/database against the built package and a real PostgreSQL: `node scripts/check-database.js`.
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installFromDebian } from './debian.js';
import { printTotal, runSuite } from './results.js';
import { env, run } from './run.js';

/** Debian keeps the server's programs off the PATH. */
const DEBIAN = '/usr/lib/postgresql';

function findPrograms() {
  const ofDebian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
  return [...ofDebian, ...env.PATH.split(delimiter)].find((folder) => existsSync(join(folder, 'initdb')));
}

if (!findPrograms()) installFromDebian('postgresql');
const programs = findPrograms();
if (!programs) {
  console.error('No PostgreSQL found: install it, so that initdb is on the PATH.');
  process.exit(1);
}

// The server refuses to run as root. It listens only on a socket in its own folder.
const folder = mkdtempSync(join(tmpdir(), 'wireform-postgres-'));
const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody']));
const user = process.getuid() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : {};
if (user.uid) chownSync(folder, user.uid, user.gid);
const postgres = (program, ...args) =>
  execFileSync(join(programs, program), ['-D', 'data', ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 2],
    ...user,
  });

run('tsc', '-p', 'tsconfig.spec.json');
postgres('initdb', '--username=wireform', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync');
postgres('pg_ctl', '--wait', '--log=log', `--options=-c listen_addresses='' -c fsync=off -k ${folder}`, 'start');
try {
  Object.assign(env, { PGHOST: folder, PGUSER: 'wireform', PGDATABASE: 'postgres' });
  runSuite('database', 'node', 'scripts/jasmine.js', 'database', 'integration/database/*.spec.js');
} finally {
  postgres('pg_ctl', '--wait', '--mode=immediate', 'stop');
  rmSync(folder, { recursive: true });
}
printTotal();
