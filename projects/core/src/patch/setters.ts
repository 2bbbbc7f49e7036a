import type { Member } from '../plans/home.js';
import type { Home } from '../plans/plan.js';
import { Rebuilt } from '../rows/rebuilt.js';
import { areAlike } from '../values/alike.js';
import type { Entries } from '../values/inspect.js';

/** The columns that a row must get for what a class's setter does with a value, or nothing if a row cannot hold that. */
export function columnsSetBy(
  home: Home,
  row: Entries,
  property: string,
  member: Member,
  value: unknown,
): Map<string, unknown> | undefined {
  const rebuilt = new Rebuilt(home, row, member.model);
  const { instance, touched } = rebuilt;
  const before = { ...instance };
  touched.clear();
  rebuilt.isLacking = false;
  member.set!.call(instance, value);
  if (rebuilt.isLacking) return undefined;

  const columns = new Map(touched);
  const others = Object.entries(instance).filter(([key, held]) => !Object.is(held, before[key]));
  if (!(property in row) && columns.size + others.length) return new Map([...columns, ...others]);
  // The value has a column of its own name, or went out of sight. Either will do if the getter hides none of it.
  const shown = member.get && rebuilt.read(member);
  const isKept = !!member.get && [value, ...others.map(([, held]) => held)].some((held) => areAlike(shown, held));
  return isKept ? columns.set(property, shown) : undefined;
}
