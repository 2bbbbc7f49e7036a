import type { Bound } from '../calls/bound.js';
import type { Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import type { Issue } from '../errors/issue.js';
import type { Decoded, Encoding } from './encoding.js';

const NONE: readonly never[] = [];

/** Reads what an encoding decoded. The run ends up with the issues of both, each at its place in the input. */
export function readDecoded(bound: Bound, decoded: Decoded, encoding: Encoding | undefined, run: Run): unknown {
  const spoiled = run.salvage ? prepareSalvage(decoded, run.salvage.compact) : NONE;
  const value = readData(bound, decoded, encoding, run);
  joinIssues(decoded, run, spoiled);
  return value;
}

export function readData(
  { type, reading }: Bound,
  { data }: Decoded,
  encoding: Encoding | undefined,
  run: Run,
): unknown {
  if (encoding) run.over(encoding.mediaType);
  return start(run.setup.plans.converter(type, encoding?.coerce ? reading.coercing : reading), data, run);
}

export function joinIssues(decoded: Decoded, run: Run, spoiled: readonly Issue['path'][] = NONE): void {
  const known = decoded.issues ?? NONE;
  if (!run.count && !known.length) return;

  // A value that the encoding left out would otherwise be reported a second time, as missing.
  const reported = [...known.map((issue) => issue.path), ...spoiled];
  const found = (run.issues ?? []).filter((issue) => !reported.some((path) => isSamePath(path, issue.path)));
  run.replaceIssues([...known, ...found.map((issue) => decoded.locate?.(issue) ?? issue)]);
}

function isSamePath(a: Issue['path'], b: Issue['path']): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

/** Has the encoding read all of its input. It gives the paths of the items that its known issues spoil. */
function prepareSalvage(decoded: Decoded, compact: boolean): readonly Issue['path'][] {
  const spoiled = compact ? (decoded.issues ?? []).map(({ path }) => spoilItem(decoded.data, path)) : NONE;
  for (const path of decoded.readOn?.() ?? []) if (compact) spoilItem(decoded.data, path);
  return spoiled;
}

/** Empties the innermost array item on a path, which a default could otherwise make look whole, and gives its path. */
function spoilItem(data: unknown, path: Issue['path']): Issue['path'] {
  let items: unknown[] | undefined;
  let length = path.length;
  for (const [index, key] of path.entries()) {
    if (Array.isArray(data)) [items, length] = [data, index + 1];
    data = (data as Record<string, unknown> | undefined)?.[key];
  }
  if (items) items[path[length - 1] as number] = undefined;
  return path.slice(0, length);
}
