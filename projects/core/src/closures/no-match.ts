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
  const asked = candidates.map((entry) => entry.name).join(', ');
  const dialect = format === null ? 'the default format' : `the format '${format}'`;
  const advice =
    typeof type === 'string' ? "List its class in the registry's models" : "Declare its fields with wireform's @Field";
  return run.report(
    'unsupported',
    `No serializer can ${mode & WRITE ? 'write' : 'read'} ${name} in ${dialect}${asked && ` (asked: ${asked})`}. ` +
      `${advice}, or register a serializer for it.`,
  );
}
