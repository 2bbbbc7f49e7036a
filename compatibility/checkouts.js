// A release is unpacked from git twice: once to be built as it was, and once to have today's build put in its place.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { env, root } from '../scripts/run.js';

const TEST_FOLDERS = new Set(['testing', 'fixtures']);
const TEST_SUFFIXES = ['.spec.ts', '.test-d.ts'];

/** Runs a tool in a folder, and gives its exit status and all that it printed. */
export function attemptIn(cwd, command, ...args) {
  const shell = process.platform === 'win32';
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, env, shell, maxBuffer: Infinity });
  if (error) throw error;
  return { succeeded: status === 0, output: `${stdout}${stderr}` };
}

export function runIn(cwd, command, ...args) {
  const { succeeded, output } = attemptIn(cwd, command, ...args);
  if (!succeeded) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${output}`);
}

/** Makes two folders in `folder`, each with the release's compiled specs. In each, 'wireform' is the build beside them. */
export function checkOut(commit, folder) {
  if (!attemptIn(root, 'git', 'cat-file', '-e', `${commit}^{commit}`).succeeded) {
    throw new Error(`The released commit ${commit} is not in this clone. If it is shallow, run git fetch --unshallow.`);
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = join(folder, 'release.tar');
  runIn(root, 'git', 'archive', '--output', archive, commit);

  const released = unpack(archive, join(folder, 'released'));
  runIn(released, 'node', 'scripts/build.js', '--quick');
  runIn(released, 'tsc', '-p', 'tsconfig.spec.json');

  const today = unpack(archive, join(folder, 'today'));
  removeSources(join(today, 'projects'));
  cpSync(join(released, 'build/spec'), join(today, 'build/spec'), { recursive: true });
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(today, name), { recursive: true });
  return { released, today };
}

function unpack(archive, folder) {
  mkdirSync(folder);
  runIn(folder, 'tar', '-xf', relative(folder, archive));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  cpSync(join(import.meta.dirname, 'stored'), join(folder, 'stored'), { recursive: true });
  return folder;
}

/** A spec that imported the release's own source would pass whatever today's build does. Without it, it cannot load. */
function removeSources(projects) {
  for (const path of readdirSync(projects, { recursive: true })) {
    const isTest =
      TEST_SUFFIXES.some((suffix) => path.endsWith(suffix)) || path.split(sep).some((name) => TEST_FOLDERS.has(name));
    if (path.endsWith('.ts') && !isTest) rmSync(join(projects, path));
  }
}
