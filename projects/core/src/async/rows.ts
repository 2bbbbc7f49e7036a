// Streams ask once for a window of rows, so their memory is that of one window.
import { boundOf } from '../calls/bound.js';
import { Run } from '../calls/run.js';
import { errorOf, SerializationError } from '../errors/errors.js';
import { refuse } from '../errors/refuse.js';
import { cutToSize } from '../errors/size.js';
import type { Encoding, Issue, Mapper, StreamSource } from '../index.js';
import { joinIssues, readData } from '../mappers/decoded.js';
import { deriveMapper } from '../mappers/derived.js';
import type { Decoded } from '../mappers/encoding.js';
import { CANNOT_STREAM, iterate } from '../mappers/streams.js';
import { Asker } from './asker.js';
import { checkOptions, runToAsk, writeIn } from './calls.js';
import type { AsyncOptions } from './questions.js';
import { settleRules } from './rules.js';

const WINDOW = 1000;

/** One row of an import, good or bad. */
export interface Row<T> {
  /** What was read, unless the row has issues. */
  readonly value: T | undefined;
  /** What is wrong with it. The paths start at the row. */
  readonly issues: readonly Issue[];
  /** The line on which it starts, counted from 1. In an encoding without lines, it is the number of the row. */
  readonly line: number;
}

/**
 * Reads a stream of rows in constant memory, and gives each in order with its issues. The mapper is that of one row.
 *
 * @example
 * ```ts
 * for await (const { value, issues, line } of readRows(serializer.mapper(Line), upload, csv(), { answers })) {
 *   if (value) await save(value);
 *   else report(line, issues);
 * }
 * ```
 */
export async function* readRows<T, Stored>(
  mapper: Mapper<T, Stored>,
  source: StreamSource<string | Uint8Array>,
  encoding: Encoding,
  options: AsyncOptions = { answers: [] },
): AsyncGenerator<Row<T>, void, undefined> {
  checkOptions('readRows', options, []);
  if (!encoding?.decodeStream) refuse('This encoding', CANNOT_STREAM);
  const bound = boundOf(mapper);
  let number = 0;
  for await (const window of windowsOf(encoding.decodeStream(iterate(source), mapper))) {
    const asker = new Asker(options, bound.setup.context);
    const runs = window.map(() => runToAsk(mapper, encoding, asker));
    const values = window.map((row, index) => (asker.resetLimit(), readData(bound, row, encoding, runs[index])));
    await settleRules(asker, runs);
    for (const [index, row] of window.entries()) {
      const run = runs[index];
      joinIssues(row, run);
      number++;
      const value = run.faults ? undefined : (values[index] as T);
      yield { value, issues: run.faults ? cutToSize(run.issues!) : [], line: lineOf(row) ?? number };
    }
  }
}

const OF_WHOLE_ROW: Issue = { code: 'custom', path: [], message: '' };

function lineOf(row: Decoded): number | undefined {
  // What could not be parsed is no row to the encoding, and only its issue knows where it is.
  const located = row.data === undefined ? row.issues?.[0] : undefined;
  return located?.position?.line ?? row.locate?.(OF_WHOLE_ROW).position?.line;
}

/** The items in lists of a window's length. Those before a fault in the input are given before that is thrown. */
async function* windowsOf<Item>(chunks: AsyncIterable<Iterable<Item>>): AsyncGenerator<Item[]> {
  let window: Item[] = [];
  try {
    for await (const items of chunks) {
      for (const item of items) {
        if (window.push(item) < WINDOW) continue;
        yield window;
        window = [];
      }
    }
  } catch (error) {
    if (window.length) yield window;
    throw error;
  }
  if (window.length) yield window;
}

/** A mapper's `encodeStream`, with loaded fields. The mapper is that of one row. */
export function encodeStreamAsync<Output extends string | Uint8Array>(
  mapper: Mapper<unknown>,
  rows: StreamSource<unknown>,
  encoding: Encoding<Output>,
  options: AsyncOptions,
): AsyncIterable<Output> {
  if (!encoding?.encodeStream) refuse('This encoding', CANNOT_STREAM);
  const lists = deriveMapper(mapper, { list: true });
  async function* written(): AsyncGenerator<unknown> {
    let first = 0;
    for await (const window of readyRowsOf(rows)) {
      const run = new Run(boundOf(lists).setup).over(encoding.mediaType, encoding.takesNumerals);
      try {
        yield* (await writeIn(run, lists, window, options)) as unknown[];
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        const inStream = ({ path: [index, ...rest], ...issue }: Issue): Issue => ({
          ...issue,
          path: [first + (index as number), ...rest],
        });
        throw errorOf(error.issues.map(inStream), error.cause);
      }
      first += window.length;
    }
  }
  return encoding.encodeStream(written(), mapper);
}

/** How long a window waits for its next row, in milliseconds. A feed of events must not wait for a thousand. */
const PATIENCE = 5;

/** The rows in windows, each of which closes when it is full or its time is up. */
async function* readyRowsOf(rows: StreamSource<unknown>): AsyncGenerator<unknown[]> {
  const iterator = iterate(rows);
  let next = iterator.next();
  try {
    for (let result = await next; !result.done; result = await next) {
      const window: unknown[] = [];
      const timeIsUp = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
      for (let ready: typeof result | undefined = result; ready && !ready.done;) {
        window.push(ready.value);
        next = iterator.next();
        // A source that fails is heard once the rows before that are written.
        const arrival = next.catch(() => undefined);
        ready = window.length < WINDOW ? ((await Promise.race([arrival, timeIsUp])) as typeof ready) : undefined;
      }
      yield window;
    }
  } finally {
    // It ends only after a row that it is waiting for, which nobody need wait for any more.
    iterator.return(undefined).catch(() => undefined);
  }
}
