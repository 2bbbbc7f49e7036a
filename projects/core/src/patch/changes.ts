import type { Run } from '../calls/run.js';
import type { Issue } from '../errors/issue.js';
import type { Entries } from '../values/inspect.js';
import { put } from '../values/keys.js';
import { wayBackFor } from './way-back.js';

export type Path = Issue['path'];

interface Change {
  readonly path: Path;
  /** Whom to blame if it throws. */
  readonly culprit: string;
  /** Makes the change, and returns the way back. */
  make(): () => unknown;
}

/** What a patch does to objects that exist. They change only after all of it has been read, and can be changed back. */
export class Changes {
  #pending: Change[] = [];
  /** Rules on a merged object can be checked only once it has changed. */
  readonly #verifications: { path: Path; verify: (run: Run) => void }[] = [];
  readonly #made: { change: Change; wayBack: () => unknown }[] = [];

  set(target: Entries, property: string, value: unknown, path: Path): void {
    this.#changeProperty(target, property, path, () => put(target, property, value));
  }

  remove(target: Entries, property: string): void {
    this.#changeProperty(target, property, [property], () => delete target[property]);
  }

  /** Gives a map the entries of another. */
  refill(map: Map<unknown, unknown>, entries: Map<unknown, unknown>): void {
    const fill = (source: Map<unknown, unknown>): void => {
      for (const key of map.keys()) if (!source.has(key)) map.delete(key);
      for (const [key, value] of source) if (map.get(key) !== value) map.set(key, value);
    };
    const make = (): (() => void) => {
      const old = new Map(map);
      fill(entries);
      return () => fill(old);
    };
    this.#pending.push({ path: [], culprit: 'The map', make });
  }

  /** Adds a check for when the changes have been made. It may ask for more changes. */
  verify(path: Path, verify: (run: Run) => void): void {
    this.#verifications.push({ path, verify });
  }

  /** Makes the changes that `read` asks for as soon as it is done. Its issues are seen from `base`. */
  makeAtOnce(run: Run, base: Path, read: () => unknown): unknown {
    const [mark, changes, verifications] = [run.count, this.#pending.length, this.#verifications.length];
    const value = read();
    if (!run.hasFaultSince(mark)) {
      this.#make(changes, run, base.length);
    } else {
      this.#pending.length = changes;
      this.#verifications.length = verifications;
    }
    return value;
  }

  commit(run: Run): void {
    this.#make(0, run, 0);
    if (run.faults) return;
    for (const { path, verify } of this.#verifications.splice(0)) {
      const mark = run.count;
      verify(run);
      if (!run.faults) this.#make(0, run, 0);
      run.locate(mark, ...path);
    }
  }

  /** Takes back what has been made. It is then pending again. */
  undo(): void {
    const made = this.#made.splice(0);
    this.#pending = [...made.map(({ change }) => change), ...this.#pending];
    for (const { wayBack } of made.reverse()) wayBack();
  }

  #changeProperty(target: Entries, property: string, path: Path, change: () => unknown): void {
    const make = (): (() => unknown) => {
      const wayBack = wayBackFor(target, property);
      change();
      return wayBack;
    };
    this.#pending.push({ path, culprit: `The accessor of ${property}`, make });
  }

  #make(first: number, run: Run, baseLength: number): void {
    for (const change of this.#pending.splice(first)) {
      const mark = run.count;
      try {
        this.#made.push({ change, wayBack: change.make() });
      } catch (error) {
        run.threw(error, change.culprit);
        run.locate(mark, ...change.path.slice(baseLength));
        return;
      }
    }
  }
}
