import type { Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import { MAX_ISSUES, type Issue } from '../errors/issue.js';
import type { Bound } from './bound.js';
import type { Decoded, Encoding } from './encoding.js';

/** Reads what an encoding decoded. The run ends up with the issues of both, each at its place in the input. */
export function readDecoded(
  { type, reading }: Bound,
  decoded: Decoded,
  encoding: Encoding | undefined,
  run: Run,
): unknown {
  if (encoding) run.over(encoding.mediaType);
  const known = decoded.issues ?? [];
  // A value that the encoding left out would otherwise be reported a second time, as missing.
  const reported = known.map((issue) => issue.path);
  if (run.salvage) {
    const { compact } = run.salvage;
    if (compact) reported.push(...reported.map((path) => spoilItem(decoded.data, path)));
    for (const path of decoded.readOn?.() ?? []) if (compact) spoilItem(decoded.data, path);
  }
  const value = start(
    run.setup.plans.converter(type, encoding?.coerce ? reading.coercing : reading),
    decoded.data,
    run,
  );
  if (!run.count && !known.length) return value;

  const paths = new Set(reported.map((path) => JSON.stringify(path)));
  const found = (run.issues ?? []).filter((issue) => !paths.has(JSON.stringify(issue.path)));
  run.issues = [...known, ...found.map((issue) => decoded.locate?.(issue) ?? issue)].slice(0, MAX_ISSUES);
  run.count += known.length;
  return value;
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
