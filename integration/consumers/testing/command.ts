import { spawnSync } from 'node:child_process';

const env = { ...process.env, NODE_PATH: '', NO_COLOR: '1', SCARF_ANALYTICS: 'false', NG_CLI_ANALYTICS: 'false' };

/** Runs a command in a folder and gives what it printed. If it fails, the error has all of its output. */
export function runIn(cwd: string, command: string, ...args: string[]): string {
  const shell = process.platform === 'win32' && command === 'npm';
  const options = { cwd, env, shell, encoding: 'utf8', timeout: 600_000, maxBuffer: 2 ** 26 } as const;
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error) throw error;
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`);
  return stdout.trim();
}
