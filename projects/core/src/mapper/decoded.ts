import { start } from '../closures/calls.js';
import type { Run } from '../closures/run.js';
import { MAX_ISSUES } from '../errors/issue.js';
import { COERCE } from '../plan/plan.js';
import type { Bound } from './bound.js';
import type { Decoded, Encoding } from './encoding.js';

/** Reads what an encoding decoded. The run ends up with the issues of both, each at its place in the input. */
export function readDecoded(
  { binding, type, mode }: Bound,
  decoded: Decoded,
  encoding: Encoding | undefined,
  run: Run,
): unknown {
  const value = start(binding.converter(type, encoding?.coerce ? mode | COERCE : mode), decoded.data, run);
  const known = decoded.issues ?? [];
  if (!run.count && !known.length) return value;

  // A value that the encoding left out would otherwise be reported a second time, as missing.
  const paths = new Set(known.map((issue) => JSON.stringify(issue.path)));
  const found = (run.issues ?? []).filter((issue) => !paths.has(JSON.stringify(issue.path)));
  run.issues = [...known, ...found.map((issue) => decoded.locate?.(issue) ?? issue)].slice(0, MAX_ISSUES);
  run.count += known.length;
  return value;
}
