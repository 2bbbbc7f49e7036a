import { boundOf } from '../calls/bound.js';
import { changingRun, runToRead } from '../calls/requests.js';
import { JSON_WIRE, Run } from '../calls/run.js';
import { start } from '../calls/user-code.js';
import { refuse, refuseUnknownOptions } from '../errors/refuse.js';
import type { Encoding, Mapper } from '../index.js';
import { settled } from '../mappers/bind.js';
import { joinIssues, readData } from '../mappers/decoded.js';
import type { Decoded } from '../mappers/encoding.js';
import { commitPatch, preparePatch } from '../patch/patch.js';
import { plansIn } from '../plans/inspect.js';
import { READ } from '../plans/mode.js';
import type { Plan } from '../plans/plan.js';
import { checkInput } from '../values/charsets.js';
import { isObject } from '../values/inspect.js';
import { ASYNC_OPTIONS, Asker } from './asker.js';
import { settleLoads } from './loads.js';
import type { AsyncOptions } from './questions.js';
import { settleRules } from './rules.js';

/** The options of `readAsync`, `writeAsync` and `patchAsync`. */
export interface AsyncCallOptions<Output extends string | Uint8Array = string | Uint8Array> extends AsyncOptions {
  /** With it, the data or the result is text or bytes. */
  encoding?: Encoding<Output>;
}

type Source<T, Row> = Parameters<Mapper<T, Row>['serialize']>[0];

export function checkOptions(caller: string, options: unknown, own: readonly string[] = ['encoding']): void {
  if (!isObject(options)) refuse(caller, 'needs its options, as in { answers }.');
  refuseUnknownOptions(caller, options, [...ASYNC_OPTIONS, ...own]);
}

/**
 * Reads as the mapper's `deserialize` does, and then asks its async rules about all the values at once.
 *
 * @example
 * ```ts
 * const lines = await readAsync(serializer.mapper([Line]), body, { answers });
 * ```
 */
export async function readAsync<T, Row>(mapper: Mapper<T, Row>, data: unknown, options: AsyncCallOptions): Promise<T> {
  checkOptions('readAsync', options);
  const { encoding } = options;
  const decoded = encoding ? decodedBy(encoding, data, mapper) : { data };
  const bound = boundOf(mapper);
  const asker = new Asker(options, bound.setup.context);
  const run = runToAsk(mapper, encoding, asker);
  const value = readData(bound, decoded, encoding, run);
  await settleRules(asker, [run]);
  joinIssues(decoded, run);
  run.finish();
  return value as T;
}

function decodedBy(encoding: Encoding, input: unknown, mapper: object): Decoded {
  return settled(encoding.decode(checkInput(input), mapper as Mapper<unknown>), 'decode');
}

export function runToAsk(mapper: object, encoding: Encoding | undefined, asker: Asker): Run {
  const { setup, type, reading } = boundOf(mapper);
  const run = runToRead(setup, type, encoding ? 'text' : 'data');
  run.asking = asker;
  return reading.isPartial ? changingRun(run) : run;
}

/** Writes as the mapper's `encode` does, with its loaded fields. Each level of them takes one batch. */
export function writeAsync<T, Row, Output extends string | Uint8Array>(
  mapper: Mapper<T, Row>,
  value: Source<T, Row>,
  options: AsyncCallOptions<Output> & { encoding: Encoding<Output> },
): Promise<Output>;
/** Writes as the mapper's `serialize` does, with its loaded fields. Each level of them takes one batch. */
export function writeAsync<T, Row>(
  mapper: Mapper<T, Row>,
  value: Source<T, Row>,
  options: AsyncCallOptions,
): Promise<unknown>;
export async function writeAsync(mapper: Mapper<unknown>, value: unknown, options: AsyncCallOptions): Promise<unknown> {
  checkOptions('writeAsync', options);
  const { encoding } = options;
  const run = new Run(boundOf(mapper).setup);
  if (!encoding) return writeIn(run, mapper, value, options);
  const data = await writeIn(run.over(encoding.mediaType, encoding.takesNumerals), mapper, value, options);
  return settled(encoding.encode(data, mapper), 'encode');
}

/** What `jsonDataOf` gives, with loaded fields. */
export async function jsonDataAsync(
  mapper: object,
  value: unknown,
  options: AsyncOptions,
): Promise<{ data: unknown; mayHaveNumerals: boolean }> {
  const run = new Run(boundOf(mapper).setup).over(JSON_WIRE, true);
  const data = await writeIn(run, mapper, value, options);
  return { data, mayHaveNumerals: run.needsExactText };
}

/** The plain data that a new run writes by a mapper's type, with loaded fields. */
export async function writeIn(run: Run, mapper: object, value: unknown, options: AsyncOptions): Promise<unknown> {
  const { setup, type, writing } = boundOf(mapper);
  const asker = new Asker(options, setup.context);
  run.asking = asker;
  asker.writer = run;
  const data = start(setup.plans.converter(type, writing), value, run);
  await settleLoads(asker, run, data);
  run.finish();
  return data;
}

/** Patches as the mapper's `patch` does, with its async rules. While it waits, and if it fails, the object is as it was. */
export async function patchAsync<T, Row, Instance extends Source<T, Row>>(
  mapper: Mapper<T, Row>,
  instance: Instance,
  data: unknown,
  options: AsyncCallOptions,
): Promise<Instance> {
  checkOptions('patchAsync', options);
  const { setup, type } = boundOf(mapper);
  const { encoding } = options;
  if (encoding?.coerce)
    refuse('patchAsync', 'takes JSON data, or an encoding that keeps its types, as MessagePack does.');
  const decoded = encoding ? decodedBy(encoding, data, mapper.partial()) : { data };
  const asker = new Asker(options, setup.context);
  const { run, changes } = preparePatch(setup, type, instance, decoded.data, asker);

  // A class's rule needs the merged object. Where one is async, it is asked together with those of the fields.
  if (hasAsyncClassRule(run.setup.plans.plan(type, READ))) commitPatch(changes, run);
  changes.undo();
  await settleRules(asker, [run]);
  joinIssues(decoded, run);
  options.signal?.throwIfAborted();
  commitPatch(changes, run);
  // A field's own rule waits for the merged object too, if the patch merges into its value.
  if (run.count > run.faults) {
    changes.undo();
    await settleRules(asker, [run]);
    commitPatch(changes, run);
  }
  run.finish();
  return instance;
}

function hasAsyncClassRule(root: Plan): boolean {
  return [...plansIn(root)].some((plan) => plan.kind === 'model' && plan.rules.some(({ rule }) => '~defer' in rule));
}
