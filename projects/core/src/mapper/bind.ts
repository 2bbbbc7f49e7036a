import { execute, forReading, start } from '../closures/calls.js';
import { Patch } from '../closures/patch.js';
import { Run } from '../closures/run.js';
import { errorOf, SerializationError } from '../errors/errors.js';
import { refuse } from '../errors/refuse.js';
import { parseJson } from '../json/parse.js';
import { checkInput, textOf } from '../json/text.js';
import { writeJson } from '../json/write.js';
import type { Binding } from '../plan/binding.js';
import { PARTIAL, READ, WRITE } from '../plan/plan.js';
import { Err, Ok } from '../result/result.js';
import type { Type } from '../types/type.js';
import { isObject, type Entries } from '../values/inspect.js';
import { BOUND, type Bound } from './bound.js';
import { readDecoded } from './decoded.js';
import type { Decoded, Encoding } from './encoding.js';
import type { Mapper } from './mapper.js';
import { decodeStream, encodeStream } from './streams.js';

export function bindMapper<T>(binding: Binding, type: Type, mode: number): Mapper<T> {
  const bound: Bound = { binding, type, mode };
  let requestBinding: Binding | undefined;
  const asRequest = (): Binding => (requestBinding ??= binding.asRequest());
  const decode = (input: unknown, encoding: Encoding | undefined): Decoded =>
    encoding
      ? encoding.decode(checkInput(input), mapper)
      : { data: parseJson(textOf(checkInput(input)), forReading(binding).plan(type, mode)) };

  const mapper: Mapper<unknown> & { [BOUND]: Bound } = {
    [BOUND]: bound,
    serialize: (value) => execute(binding.converter(type, mode | WRITE), value, new Run(binding)),

    deserialize(data) {
      const run = new Run(forReading(binding));
      return execute(run.binding.converter(type, mode), data, run);
    },

    tryDeserialize(data) {
      const run = new Run(forReading(binding));
      const value = start(run.binding.converter(type, mode), data, run);
      return run.count ? Err(errorOf(run.issues!, run.cause)) : Ok(value);
    },

    salvage(data, { compact = false, encoding } = {}) {
      const run = new Run(forReading(binding));
      run.salvage = { compact, dropped: 0 };
      try {
        const value = readDecoded(bound, encoding ? decode(data, encoding) : { data }, encoding, run);
        return { value, issues: run.issues ?? [] };
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        return { value: undefined, issues: error.issues };
      }
    },

    partial: () => bindMapper(asRequest(), type, PARTIAL),

    patch(instance, data) {
      refuse('patch', !isObject(instance) && 'takes the instance to change, and then the data.');
      const run = new Run(asRequest());
      const plan = run.binding.plan(type, READ);
      execute((data, run, depth) => new Patch().apply(plan, instance as Entries, data, run, depth), data, run);
      return instance;
    },

    encode: <Output extends string | Uint8Array>(value: unknown, encoding?: Encoding<Output>) =>
      isObject(encoding)
        ? encoding.encode(mapper.serialize(value), mapper)
        : (writeJson(binding.plan(type, mode | WRITE), value, binding) as Output),

    decode(input, encoding) {
      // `texts.map(mapper.decode)` passes an index here.
      if (!isObject(encoding)) encoding = undefined;
      const run = new Run(forReading(binding));
      const value = readDecoded(bound, decode(input, encoding), encoding, run);
      run.finish();
      return value;
    },

    encodeStream: (rows, encoding) => encodeStream(mapper, rows, encoding),
    decodeStream: (chunks, encoding, options) => decodeStream(mapper, chunks, encoding, options),
  };
  return mapper as Mapper<T>;
}
