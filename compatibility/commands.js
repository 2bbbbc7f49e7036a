import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { env } from '../scripts/run.js';

/** Runs a tool in a folder, and gives whether it succeeded and all that it printed. */
export async function attemptIn(cwd, command, ...args) {
  const child = spawn(command, args, {
    cwd,
    env,
    shell: process.platform === 'win32',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { succeeded: status === 0, output };
}

export async function runIn(cwd, command, ...args) {
  const { succeeded, output } = await attemptIn(cwd, command, ...args);
  if (!succeeded) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${output}`);
}
