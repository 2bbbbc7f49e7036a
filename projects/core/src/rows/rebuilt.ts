// A setter and its getter may keep their value where no proxy can reach, as in a #private field. So for those, a real
// instance is made of the row.
import type { Run } from '../calls/run.js';
import type { ModelDeclaration } from '../declarations/declaration.js';
import { takesValue, type Member } from '../plans/home.js';
import type { Home } from '../plans/plan.js';
import { copy } from '../values/copy.js';
import type { Entries } from '../values/inspect.js';
import { isRequired, isStored, traitsOf } from './traits.js';

/** An instance that holds a row's values, and notes what its accessors do with them. The row is never changed. */
export class Rebuilt {
  readonly instance: Entries;
  /** What the instance holds that the row may not: what was assigned, and copies of the objects that were read. */
  readonly touched = new Map<string, unknown>();
  /** Whether a required field was read that the row does not have. */
  isLacking = false;

  constructor(
    home: Home,
    readonly row: Entries,
    readonly model: ModelDeclaration,
  ) {
    const { members, fields } = traitsOf(home);
    const stored = [...model.fields.keys()].filter((key) => !members.has(key) || takesValue(members.get(key)!));
    const given = stored.filter((key) => row[key] !== undefined);
    const valueOf = (key: string): [string, unknown] => [key, copy(row[key])];
    const created = model.create?.(Object.fromEntries(given.map(valueOf)));
    this.instance = (created ?? new (model.class as new () => object)()) as Entries;

    for (const key of new Set([...Object.keys(row), ...stored])) {
      const member = members.get(key);
      const isMissing = row[key] === undefined && isRequired(fields.get(key));
      // `create` has had its say on the fields, and may have changed them.
      if (isMissing ? !member : key in row && !(created && given.includes(key))) this.#hold(key);
    }
    for (const key of created ? [] : given) {
      const member = members.get(key);
      const field = model.fields.get(key)!;
      // A setter for what is only ever read, such as a password, may be slow, and has nothing to show.
      if (member?.get && !field.exclude && isStored(field)) {
        member.set?.call(this.instance, copy(row[key]));
      }
    }
  }

  #hold(key: string): void {
    const { row, touched } = this;
    Reflect.defineProperty(this.instance, key, {
      get: (): unknown => {
        if (touched.has(key)) return touched.get(key);
        this.isLacking ||= !(key in row) || (row[key] === undefined && this.model.fields.has(key));
        const value = copy(row[key]);
        if (value !== row[key]) touched.set(key, value);
        return value;
      },
      set: (value: unknown) => touched.set(key, value),
      configurable: true,
      enumerable: false,
    });
  }

  /** What a getter gives, unless it needs what the row lacks. */
  read(member: Member): unknown {
    this.isLacking = false;
    try {
      const value: unknown = member.get!.call(this.instance);
      return this.isLacking ? undefined : value;
    } catch (error) {
      if (this.isLacking) return undefined;
      throw error;
    }
  }
}

/** A row's fields are written one after another, so the last instance is kept. */
const lastByRun = /* @__PURE__ */ new WeakMap<Run, Rebuilt>();

/** What an instance that was given a row's values would show for one of them, which may well be masked. */
export function passedThrough(home: Home, row: Entries, property: string, run: Run | undefined): unknown {
  const member = traitsOf(home).members.get(property)!;
  let rebuilt = run && lastByRun.get(run);
  if (rebuilt?.row !== row || rebuilt.model !== member.model) rebuilt = new Rebuilt(home, row, member.model);
  if (run) lastByRun.set(run, rebuilt);
  return rebuilt.read(member);
}
