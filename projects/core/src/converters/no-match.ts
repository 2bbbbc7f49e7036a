import type { Run } from '../calls/run.js';
import { isAskedAbout } from '../declarations/entries.js';
import type { Type } from '../declarations/type.js';
import type { Mode } from '../plans/mode.js';
import { describe } from '../values/inspect.js';

/** Reports that neither a built-in nor a hand-written serializer took a value of this type. */
export function noMatch(type: Type, name: string, mode: Mode, run: Run, data?: unknown): undefined {
  const { format, plans } = run.setup;
  const candidates = plans.planner.settings.entries.filter((entry) =>
    isAskedAbout(entry, type, name, format, !!mode.writes),
  );
  const asked = candidates.map((entry) => entry.name).join(', ');
  const dialect = format === null ? 'the default format' : `the format '${format}'`;
  const declare =
    typeof type === 'string' ? "List its class in the registry's models" : "Declare its fields with wireform's @Field";
  const specialist = data === undefined ? undefined : candidates.find((entry) => entry.types);
  const declined = asked && data !== undefined ? `Each declined ${describe(data)}. ` : '';
  const isScalar = typeof data === 'string' || typeof data === 'number';
  const convert = isScalar ? ' To read it from a single value, make it a type with createMapper.' : '';
  const advice = specialist
    ? `${specialist.name} declined ${describe(data)}.`
    : `${declined}${declare}, or register a serializer for it.${convert}`;
  return run.report(
    'unsupported',
    `No serializer can ${mode.writes ? 'write' : 'read'} ${name} in ${dialect}${asked && ` (asked: ${asked})`}. ${advice}`,
  );
}
