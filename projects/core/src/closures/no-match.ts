import { WRITE } from '../plan/plan.js';
import { isAskedAbout } from '../registry/entries.js';
import { type Type } from '../types/type.js';
import type { Run } from './run.js';

/** Reports that neither a built-in nor a hand-written serializer took a value of this type. */
export function noMatch(type: Type, name: string, mode: number, run: Run): undefined {
  const { format, planner } = run.binding;
  const candidates = planner.settings.entries.filter((entry) =>
    isAskedAbout(entry, type, name, format, !!(mode & WRITE)),
  );
  const asked = candidates.map((entry) => entry.name).join(', ') || 'none';
  return run.report(
    'unsupported',
    `No serializer can ${mode & WRITE ? 'write' : 'read'} ${name} in ${format === null ? 'the default format' : `the format '${format}'`} ` +
      `(asked: ${asked}). Declare it with @Field, list it in models if it is named by a string, or register a serializer.`,
  );
}
