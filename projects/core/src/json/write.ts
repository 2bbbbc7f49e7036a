import { start } from '../closures/calls.js';
import { Run, type Convert } from '../closures/run.js';
import type { Binding } from '../plan/binding.js';
import { stringifySigned } from './stringify.js';

export function writeJson(write: Convert, value: unknown, binding: Binding): string {
  const run = new Run(binding);
  const data = start(write, value, run);
  if (data === undefined && !run.count) run.mismatch('data', data);
  run.finish();
  return run.negativeZero ? stringifySigned(data) : JSON.stringify(data);
}
