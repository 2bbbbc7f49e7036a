import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export const FIXTURES = 'projects/core/test/proofs/fixtures';

/** No spec is about time. This only ends one that would never return. */
export const PATIENCE = 180_000;

/** Runs Node with these arguments, and gives the JSON that the script prints. */
export async function runNode(...args: string[]) {
  // The suite itself may be running with generated code forbidden.
  const env = { ...process.env, NODE_OPTIONS: '' };
  const { stdout } = await promisify(execFile)(process.execPath, args, { env, timeout: PATIENCE });
  return JSON.parse(stdout);
}
