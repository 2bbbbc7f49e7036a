// What a runner tells the check: each spec by name, and whatever went wrong outside a spec.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attemptIn } from './commands.js';

const FILE = 'outcomes.json';

/** `specs` are `{ name, passed, messages }`, and `faults` are messages. */
export function saveOutcomes(specs, faults) {
  writeFileSync(FILE, JSON.stringify({ specs, faults }));
}

/** Runs a command that saves its outcomes. A crash, or a run without a spec, is a fault. */
export async function outcomesOf(folder, command, ...args) {
  const file = join(folder, FILE);
  rmSync(file, { force: true });
  const { succeeded, output } = await attemptIn(folder, command, ...args);
  const { specs, faults } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { specs: [], faults: [] };
  const isExplained = succeeded || faults.length > 0 || specs.some(({ passed }) => !passed);
  if (specs.length === 0 || !isExplained) faults.push(`${command} ${args.join(' ')} broke off:\n${output}`);
  return { specs, faults };
}
