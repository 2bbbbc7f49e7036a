import { IS_BRIEF } from '#messages';
import { setupAsType, type Bound } from '../calls/bound.js';
import { asRequest, type CallSetup } from '../calls/call-setup.js';
import { changingRun, readingRun, runToRead, type Given } from '../calls/requests.js';
import { Run, type Convert } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import { execute, silence, start } from '../calls/user-code.js';
import { BOUND } from '../declarations/data-mapper.js';
import type { Type } from '../declarations/type.js';
import { errorOf, SerializationError } from '../errors/errors.js';
import { refuse } from '../errors/refuse.js';
import { cutToSize } from '../errors/size.js';
import { parseJson } from '../json/parse.js';
import { writeJson } from '../json/write.js';
import type { applyPatch } from '../patch/patch.js';
import { READ, WRITE, type Mode } from '../plans/mode.js';
import { Err, Ok } from '../result/result.js';
import { checkInput, textOf } from '../values/charsets.js';
import { isObject, isPromise } from '../values/inspect.js';
import { readDecoded } from './decoded.js';
import type { Decoded, Encoding } from './encoding.js';
import type { Mapper } from './mapper.js';
import { decodeStream, encodeStream } from './streams.js';

export function bindMapper<T>(setup: CallSetup, type: Type, reading: Mode): Mapper<T> {
  const writing = reading === READ ? WRITE : reading.with({ writes: true, coerces: false });
  const bound: Bound = { setup, type, reading, writing, mapper: () => mapper };
  const decode = (input: unknown, encoding: Encoding | undefined, run: Run): Decoded => {
    if (encoding) return settled(encoding.decode(checkInput(input), mapper), 'decode');
    return { data: parseJson(textOf(checkInput(input)), run.setup.plans.plan(type, reading)) };
  };

  let write: Convert | undefined;
  let read: Convert | undefined;
  const readerFor = (run: Run): Convert =>
    run.setup === setup ? (read ??= setup.plans.converter(type, reading)) : run.setup.plans.converter(type, reading);

  const sealed = (run: Run): Run => (reading.isPartial ? changingRun(run) : run);
  const runFor = (given: Given): Run => sealed(runToRead(setup, type, given));
  const readWith = (run: Run, data: unknown): unknown => execute(readerFor(run), data, run);
  const readAsType = (data: unknown): unknown =>
    readWith(sealed(readingRun(setupAsType(bound, !!currentCall()?.run.setup.isRequest))), data);

  const mapper: Mapper<unknown> & { [BOUND]?: Bound } = {
    serialize: (value) => execute((write ??= setup.plans.converter(type, writing)), value, new Run(setup)),

    deserialize: Object.assign((data: unknown) => readWith(runFor('data'), data), { '~asType': readAsType }),

    tryDeserialize(data) {
      const run = runFor('data');
      const value = start(readerFor(run), data, run);
      return run.count ? Err(errorOf(run.issues!, run.cause)) : Ok(value);
    },

    salvage(data, { compact = false, encoding } = {}) {
      const run = runFor(encoding ? 'text' : 'data');
      run.salvage = { compact };
      try {
        const value = readDecoded(bound, encoding ? decode(data, encoding, run) : { data }, encoding, run);
        return { value, issues: cutToSize(run.issues ?? []) };
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        return { value: undefined, issues: error.issues };
      }
    },

    partial: () => bindMapper(asRequest(setup), type, READ.with({ isPartial: true })),

    patch(instance, data) {
      const patch = setup.plans.planner.features.patch as typeof applyPatch | undefined;
      if (!patch) refuse('patch', 'needs a Serializer.');
      patch(setup, type, instance, data);
      return instance;
    },

    encode<Output extends string | Uint8Array>(value: unknown, encoding?: Encoding<Output>) {
      if (!isObject(encoding)) return writeJson(setup.plans.plan(type, writing), value, setup) as Output;
      const run = new Run(setup).over(encoding.mediaType, encoding.takesNumerals);
      return settled(encoding.encode(execute(setup.plans.converter(type, writing), value, run), mapper), 'encode');
    },

    decode(input, encoding) {
      // `texts.map(mapper.decode)` passes an index here.
      if (!isObject(encoding)) encoding = undefined;
      const run = runFor('text');
      const value = readDecoded(bound, decode(input, encoding, run), encoding, run);
      run.finish();
      return value;
    },

    encodeStream: (rows, encoding) => encodeStream(mapper, rows, encoding),
    decodeStream: (chunks, encoding, options) => decodeStream(mapper, runFor('text'), chunks, encoding, options),
  };
  mapper[BOUND] = bound;
  return mapper as Mapper<T>;
}

/** What an encoding's method has returned, unless that is a promise. */
export function settled<Result>(result: Result, method: string): Result {
  if (!isPromise(result)) return result;
  silence(result);
  return refuse(
    `This encoding's ${method}`,
    IS_BRIEF ? '[callback]' : `returned a promise. Make it synchronous, or use ${method}Stream.`,
  );
}
