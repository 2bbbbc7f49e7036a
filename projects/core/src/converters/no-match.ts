import type { Run } from '../calls/run.js';
import { isAskedAbout } from '../declarations/entries.js';
import type { Type } from '../declarations/type.js';
import type { Mode } from '../plans/mode.js';

/** Reports that neither a built-in nor a hand-written serializer took a value of this type. */
export function noMatch(type: Type, name: string, mode: Mode, run: Run): undefined {
  const { format, plans } = run.setup;
  const candidates = plans.planner.settings.entries.filter((entry) =>
    isAskedAbout(entry, type, name, format, !!mode.writes),
  );
  const asked = candidates.map((entry) => entry.name).join(', ');
  const dialect = format === null ? 'the default format' : `the format '${format}'`;
  const advice =
    typeof type === 'string' ? "List its class in the registry's models" : "Declare its fields with wireform's @Field";
  return run.report(
    'unsupported',
    `No serializer can ${mode.writes ? 'write' : 'read'} ${name} in ${dialect}${asked && ` (asked: ${asked})`}. ` +
      `${advice}, or register a serializer for it.`,
  );
}
