import type { Run } from '../calls/run.js';
import type { FieldMetadata } from '../declarations/metadata.js';
import { isPlain, type Entries } from '../values/inspect.js';
import { mapItems, mapRows, type Expected } from './nested-rows.js';
import { isColumnName, proxyOf } from './row-proxy.js';
import { traitsOf } from './traits.js';

/** A property that was read and is `undefined`. */
export interface Gap {
  readonly key: string;
  readonly source: Entries;
  readonly field?: FieldMetadata;
  /** Whether the source does not even have the key. */
  readonly isAbsent?: boolean;
  /** Whether a getter or method that was lent to the source has read it. */
  readonly isInLent?: boolean;
}

/** What one callback does with the proxies that it is given. */
export class Watch {
  /** The gaps on which the callback's result cannot be trusted. */
  gaps: Gap[] | undefined;
  /** How often it has used something that the real objects do not have. */
  loans = 0;
  /** How many getters and methods are running on a proxy: those that were lent, and an instance's own. */
  lending = 0;
  probing = 0;
  #proxies: Map<object, Entries> | undefined;

  constructor(
    private readonly matters: (gap: Gap) => boolean,
    /** Without a run, a row's values are left as they are. */
    readonly run: Run | undefined,
    /** Whether real instances are watched too, with their own getters and methods. */
    readonly watchesInstances = false,
  ) {}

  note(gap: Gap): void {
    if (this.matters(gap)) (this.gaps ??= []).push(gap);
  }

  /** A value with a proxy for each of its rows. */
  over(expected: Expected | undefined, value: unknown): unknown {
    return mapRows(expected, value, (row, home) => {
      if (!this.watchesInstances && row instanceof traitsOf(home).class) return row;
      const proxy = this.#proxies?.get(row) ?? proxyOf(row, home, this);
      (this.#proxies ??= new Map()).set(row, proxy);
      return proxy;
    });
  }

  /** A relation that no field declares has no class to lend from. Under `strict`, what `when` misses in it still counts. */
  overUndeclared(value: unknown): unknown {
    if (!this.watchesInstances || !this.run!.setup.isStrict) return value;
    if (Array.isArray(value)) return value.some(isPlain) ? value.map((item) => this.overUndeclared(item)) : value;
    if (!isPlain(value)) return value;
    const get = (source: Entries, key: string | symbol): unknown => {
      if (isColumnName(key) && source[key] === undefined) this.note({ key, source });
      return this.overUndeclared(source[key as string]);
    };
    return new Proxy<Entries>({ ...value }, { get });
  }

  /** What a callback has returned, with each row back in the place of its proxy. */
  release(result: unknown): unknown {
    const rows = new Map([...(this.#proxies ?? [])].map(([row, proxy]) => [proxy as unknown, row]));
    const visited = new Set<unknown>();
    const release = (value: unknown): unknown => {
      if (rows.has(value)) return rows.get(value);
      const holdsProxy =
        (value instanceof Set || value instanceof Map) && [...value.values()].some((item) => rows.has(item));
      if (holdsProxy) return mapItems(value, release);
      if (visited.has(value) || !(isPlain(value) || Array.isArray(value))) return value;
      visited.add(value);
      // Only what the callback has made can hold a proxy, so nothing else is changed.
      for (const [key, held] of Object.entries(value)) {
        const row = release(held);
        if (!Object.is(row, held)) Reflect.set(value, key, row);
      }
      return value;
    };
    return rows.size ? release(result) : result;
  }
}
