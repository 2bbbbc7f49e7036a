// A release is unpacked from git twice: once to be built as it was, and once to have today's build put in its place.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { root } from '../scripts/run.js';
import { attemptIn, runIn } from './commands.js';

export const CHECKOUTS = join(root, 'build/compatibility');

const TEST_FOLDERS = new Set(['testing', 'fixtures']);
const TEST_SUFFIXES = ['.spec.ts', '.test-d.ts'];

/** Makes two folders, each with the release's compiled specs. In each, 'wireform' is the build beside them. */
export async function checkOut(version, commit) {
  const folder = join(CHECKOUTS, version);
  const [archive, released, today] = ['release.tar', 'released', 'today'].map((name) => join(folder, name));

  // A release never changes, so its build serves the next check too.
  const builtMark = join(folder, `${commit}.built`);
  if (!existsSync(builtMark)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    await pack(commit, archive);
    await unpack(archive, released);
    await runIn(released, 'node', 'scripts/build.js', '--quick');
    await runIn(released, 'tsc', '-p', 'tsconfig.spec.json');
    writeFileSync(builtMark, '');
  }

  rmSync(today, { recursive: true, force: true });
  await unpack(archive, today);
  removeSources(join(today, 'projects'));
  cpSync(join(released, 'build/spec'), join(today, 'build/spec'), { recursive: true });
  for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(today, name), { recursive: true });
  for (const checkout of [released, today]) {
    cpSync(join(import.meta.dirname, 'stored'), join(checkout, 'stored'), { recursive: true });
  }
  return { released, today };
}

async function pack(commit, archive) {
  const { succeeded } = await attemptIn(root, 'git', 'cat-file', '-e', `${commit}^{commit}`);
  if (!succeeded) {
    throw new Error(`The released commit ${commit} is not in this clone. If it is shallow, run git fetch --unshallow.`);
  }
  await runIn(root, 'git', 'archive', '--output', archive, commit);
}

async function unpack(archive, folder) {
  mkdirSync(folder);
  await runIn(folder, 'tar', '-xf', relative(folder, archive));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

/** A spec that imported the release's own source would pass whatever today's build does. Without it, it cannot load. */
function removeSources(projects) {
  for (const path of readdirSync(projects, { recursive: true })) {
    const isTest =
      TEST_SUFFIXES.some((suffix) => path.endsWith(suffix)) || path.split(sep).some((name) => TEST_FOLDERS.has(name));
    if (path.endsWith('.ts') && !isTest) rmSync(join(projects, path));
  }
}
