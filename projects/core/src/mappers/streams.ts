import { IS_BRIEF } from '#messages';
import { boundOf } from '../calls/bound.js';
import { readingRun } from '../calls/requests.js';
import { Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import { errorOf } from '../errors/errors.js';
import { refuse } from '../errors/refuse.js';
import { isWebStream } from '../values/platform.js';
import { readDecoded } from './decoded.js';
import type { Encoding } from './encoding.js';
import type { DecodeStreamOptions, Mapper, StreamSource } from './mapper.js';

export const CANNOT_STREAM = IS_BRIEF
  ? '[argument]'
  : 'does not stream. Use one that does, such as ndjson(), csv() or xml({ rows }).';

/** Not every browser can iterate a web stream. */
export async function* iterate<T>(source: StreamSource<T>): AsyncGenerator<T> {
  if (!isWebStream(source)) {
    yield* source;
    return;
  }
  const reader = source.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    await reader.cancel();
  }
}

export function encodeStream<Output extends string | Uint8Array>(
  mapper: Mapper<unknown>,
  rows: StreamSource<unknown>,
  encoding: Encoding<Output>,
): AsyncIterable<Output> {
  if (!encoding?.encodeStream) refuse('This encoding', CANNOT_STREAM);
  const { setup, type, writing } = boundOf(mapper);
  const write = setup.plans.converter(type, writing);
  async function* written(): AsyncGenerator<unknown> {
    let index = 0;
    for await (const row of isWebStream(rows) ? iterate(rows) : rows) {
      const run = new Run(setup).over(encoding.mediaType, encoding.takesNumerals);
      const data = start(write, row, run);
      if (run.count) run.locate(0, index);
      run.finish();
      index++;
      yield data;
    }
  }
  return encoding.encodeStream(written(), mapper);
}

/** Each row is read like `first`, a run that was set up while the caller, perhaps a hook in a request, was still running. */
export async function* decodeStream(
  mapper: Mapper<unknown>,
  first: Run,
  chunks: StreamSource<string | Uint8Array>,
  encoding: Encoding,
  { onError }: DecodeStreamOptions = {},
): AsyncGenerator<unknown> {
  if (!encoding?.decodeStream) refuse('This encoding', CANNOT_STREAM);
  const bound = boundOf(mapper);
  let index = 0;
  for await (const rows of encoding.decodeStream(iterate(chunks), mapper)) {
    for (const row of rows) {
      const run = readingRun(first.setup);
      run.wire = first.wire;
      const value = readDecoded(bound, row, encoding, run);
      if (run.count) {
        run.locate(0, index);
        if (onError) onError(errorOf(run.issues!, run.cause));
        else run.finish();
      } else yield value;
      index++;
    }
  }
}
