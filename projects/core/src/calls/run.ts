import { errorOf, isStackOverflow, SerializationError, SerializerError } from '../errors/errors.js';
import { MAX_ISSUES, within, type Issue } from '../errors/issue.js';
import { describe, isPromise, type Entries } from '../values/inspect.js';
import type { Numeral } from '../values/numerals.js';
import { stringifySigned } from '../values/stringify.js';
import type { CallSetup } from './call-setup.js';
import type { DeclaredParts } from './declared-parts.js';
import type { Mask } from './mask.js';

/**
 * Converts one value in one direction. It does not throw on bad data: it reports to the run and returns what it could
 * convert, or `undefined`. `depth` counts the objects and arrays around the value.
 */
export type Convert = (value: unknown, run: Run, depth: number) => unknown;

/** What an async call gives its run, so that it can defer. `wireform/async` knows the rest of it. */
export interface Asking {
  /** Moves what a nested run has deferred to the run that it is nested in. */
  handUp(nested: Run, outer: Run): void;
  /** Calls a hook with what has been written so far. It gives nothing if the hook looks at what is not loaded yet. */
  showing(plain: Entries, hook: (plain: Entries) => unknown): unknown;
}

export const JSON_WIRE = 'application/json';

/** The wire of a run that neither keeps unknown content nor writes any. */
export const SEALED = '';

/**
 * The state of one call. No path is tracked on the way down: a container notes `count` before it converts a child, and
 * if that has grown, it puts the child's key in front of the new issues' paths.
 */
export class Run {
  // Every run has all of these from the start. Converters would slow down if they met runs of many shapes.

  /** How many issues were found or deferred. */
  count = 0;
  /** How many of those were found. Only the first hundred are kept. */
  faults = 0;
  /** What `count` was after the last issue that spoils what was converted. */
  lastFault = 0;
  /** Containers refuse to open at this depth. It drops below zero to halt the run. */
  limit = 0;
  /** Whether it reads, and so may be a request that is on its way in. */
  isReading = false;
  /** Whether it reads a change to what is stored. That is often saved as JSON, where only its tag tells a member's class. */
  keepsTags = false;
  /** Set by `salvage`, which reads on past any number of issues. */
  salvage: { readonly compact: boolean } | undefined;
  /** Set by an async call, and shared with the runs that its callbacks start. */
  asking: Asking | undefined;
  /** Under a selection: what is selected of the model that is being converted. */
  mask: Mask | undefined;
  /** The rows that were handed to the user's code that started this run. They keep their declared types. */
  parts: DeclaredParts | undefined;
  /** The objects being written, each followed by what writes it. */
  ancestors: unknown[] | undefined;
  /** The media type of the text that is read or written. Plain data counts as JSON. Kept content stays with its own. */
  wire: string | undefined;
  /** Whether the data goes on to JSON text, which has room for a `Numeral`. */
  takesNumerals = false;
  /** Whether `-0` or a `Numeral` was written, which `JSON.stringify` would respell. */
  needsExactText = false;
  issues: Issue[] | undefined;
  cause: unknown;

  constructor(readonly setup: CallSetup) {
    this.limit = setup.maxDepth;
    if (setup.isSealed) this.wire = SEALED;
  }

  /** Says which encoding the run serves. */
  over(mediaType: string, takesNumerals = false): this {
    this.wire ??= mediaType.includes(';') ? mediaType.slice(0, mediaType.indexOf(';')) : mediaType;
    this.takesNumerals = takesNumerals;
    return this;
  }

  get halted(): boolean {
    return this.limit < 0;
  }

  hasFaultSince(mark: number): boolean {
    return this.lastFault > mark;
  }

  /** Whether what was converted since `mark` is fit for a user's callback. */
  isSoundSince(mark: number): boolean {
    return !this.hasFaultSince(mark) && !this.halted;
  }

  /** Whether a compact salvage leaves out the entry that was converted since `mark`. */
  leavesOut(mark: number): boolean {
    return !!this.salvage?.compact && !this.isSoundSince(mark);
  }

  add(issue: Issue): undefined {
    if (this.halted) return;
    this.lastFault = ++this.count;
    if (this.faults++ < MAX_ISSUES) (this.issues ??= []).push(issue);
    // Past a cycle, every sibling would walk into it again.
    const isEndless = issue.code === 'cycle' || issue.code === 'too_deep';
    if (isEndless || (this.faults >= MAX_ISSUES && !this.salvage)) this.limit = -1;
  }

  /** Adds what may yet turn out to be an issue. It gets its path and its place in the order as one, but spoils nothing. */
  defer(issue: Issue): void {
    this.count++;
    (this.issues ??= []).push(issue);
  }

  /** Puts these issues in the place of all that were found or deferred. */
  replaceIssues(issues: readonly Issue[]): void {
    this.issues = issues.slice(0, MAX_ISSUES);
    this.count = this.faults = this.lastFault = this.issues.length;
  }

  report(code: Issue['code'], message: string, params?: Issue['params']): undefined {
    return this.add(params ? { code, path: [], message, params } : { code, path: [], message });
  }

  /** `advice` is a sentence more, with a space before it. */
  mismatch(expected: string, value: unknown, advice = ''): undefined {
    return isPromise(value)
      ? this.report('promise', `Expected ${expected}, but got a promise. Await it first.`)
      : this.report('invalid_type', `Expected ${expected}, but got ${describe(value)}.${advice}`);
  }

  tooDeep(): undefined {
    return this.report(
      'too_deep',
      `Nested more than ${this.setup.maxDepth} deep. Is it a cycle? If not, raise maxDepth.`,
    );
  }

  /** Puts keys in front of the path of every issue since `mark`, and returns the next mark. */
  locate(mark: number, ...keys: (string | number)[]): number {
    const { issues = [] } = this;
    for (let index = mark; index < issues.length; index++) {
      const issue = issues[index];
      // What is deferred is the run's own, and there may be one for each row.
      if ('inquiry' in issue)
        (issue as { path: Issue['path'] }).path = issue.path.length ? [...keys, ...issue.path] : keys;
      else issues[index] = within(keys, issue);
    }
    return this.count;
  }

  /** Replaces every issue since `mark`. */
  amend(mark: number, change: (issue: Issue) => Issue): void {
    const { issues = [] } = this;
    for (let index = mark; index < issues.length; index++) issues[index] = change(issues[index]);
  }

  /** Turns what a user's code threw into issues. Its message may quote the input, so it is kept only as the cause. */
  threw(error: unknown, culprit: string): undefined {
    if (error instanceof SerializationError) {
      for (const issue of error.issues) this.add(issue);
      this.cause ??= error.cause ?? error;
    } else if (error instanceof SerializerError) {
      throw error;
    } else if (isStackOverflow(error)) {
      this.report('too_deep', 'Nested deeper than the stack allows.');
    } else {
      this.report('callback', `${culprit} threw an error. See the cause.`);
      this.cause ??= error;
    }
  }

  /** What to write for a number that must keep its digits. */
  numeral(numeral: Numeral): unknown {
    if (!this.takesNumerals) return numeral.toJSON();
    this.needsExactText = true;
    return numeral;
  }

  /** The JSON text of what this run has written. */
  stringify(data: unknown): string {
    return this.needsExactText ? stringifySigned(data) : JSON.stringify(data);
  }

  /** Throws if there was any issue. */
  finish(): void {
    if (this.faults) throw errorOf(this.issues!, this.cause);
  }
}

/** A converter that gives the JSON text of what another writes. */
export function stringifying(write: Convert): Convert {
  return (value, run, depth) => run.stringify(write(value, run, depth));
}
