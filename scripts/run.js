import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';

export const root = join(import.meta.dirname, '..');

/** The environment of every tool: the project's own binaries come first, and nothing reports home. */
export const env = {
  ...process.env,
  PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
  SCARF_ANALYTICS: 'false',
  NG_CLI_ANALYTICS: 'false',
};

/** Runs a tool from the project's root, and tells whether it succeeded. */
export function attempt(command, ...args) {
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: 'inherit', shell });
  if (error) throw error;
  return status === 0;
}

/** Runs a tool, and ends this process if it fails. */
export function run(command, ...args) {
  if (!attempt(command, ...args)) process.exit(1);
}
