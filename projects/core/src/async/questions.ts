// A model asks a question, and the application answers it. So a model that a browser shares imports no database.
import type { HostInstance } from '../declarations/type.js';
import { refuse, refuseUnknownOptions } from '../errors/refuse.js';
import type { DeferredRule, Loader } from '../index.js';
import { loadingStep } from './loads.js';
import { deferring } from './rules.js';

/** Something that a model asks about many values at once. Each `Value` gets one `Reply`. */
export interface Question<Value = unknown, Reply = unknown> {
  /** What messages call it: a rule's code, or a lookup's name. */
  readonly name: string;
  /** It is never there, and only tells the compiler what is asked and what is answered. */
  '~asks'?(value: Value): Reply;
}

/** A rule whose verdicts the application gives. It goes wherever `validate` does. */
export interface AsyncRule<Value> extends Question<Value, boolean>, DeferredRule<Value> {
  /** The same rule for a whole instance. Nothing is asked where `valueOf` gives `null` or `undefined`. */
  by<T>(
    valueOf: (instance: T) => Value | null | undefined,
    options?: { path?: string | readonly (string | number)[] },
  ): DeferredRule<T>;
}

/** Values that the application loads by their keys. */
export interface Lookup<Key, Value> extends Question<Key, Value | null | undefined> {
  /** What a field's option `load` takes. Nothing is loaded where `keyOf` gives `null` or `undefined`. */
  by<T>(keyOf: (source: T) => Key | null | undefined): Loader;
}

/** What a batch is told of its call. */
export interface BatchInfo {
  /** The context of the call's mapper. */
  readonly context: unknown;
  /** It aborts when the call does. */
  readonly signal: HostInstance<'AbortSignal'>;
}

type Replies<Value, Reply> = readonly Reply[] | ReadonlyMap<Value, Reply>;

/** Replies to distinct values: with a list in the same order, or with a `Map` by value. */
export type Batch<Value, Reply> = (
  values: Value[],
  info: BatchInfo,
) => Replies<Value, Reply> | PromiseLike<Replies<Value, Reply>>;

/** A rule that brings its own answer, as another library's validator does. The application is never asked. */
export interface AnsweredQuestion<Value = unknown> extends Question<Value, boolean> {
  readonly batch: Batch<Value, boolean>;
  /** The message for a value that has failed. A validator may know it only once it has run. */
  messageOf(value: Value): string;
}

/** A question with its batch, as `answer` makes it. */
export interface Answer {
  /** What it answers. */
  readonly question: Question;
  /** How it does so. */
  readonly batch: Batch<unknown, unknown>;
}

/** The options of every async call. */
export interface AsyncOptions {
  /** One for each question that the call meets. */
  answers: readonly Answer[];
  /** Ends the call with the signal's reason. */
  signal?: HostInstance<'AbortSignal'>;
  /** The most values that the call may ask about, repeated ones too. More are the issue `too_big`. The default is 100,000. */
  maxValues?: number;
}

/**
 * A rule that asks the application. A value passes if the reply is `true`.
 *
 * @example
 * ```ts
 * const skuExists = asyncRule<string>({ code: 'unknown_sku', message: 'No such product.' });
 * ```
 */
export function asyncRule<Value = unknown>(options: { code: string; message: string }): AsyncRule<Value> {
  const { code, message } = options ?? {};
  if (typeof code !== 'string' || typeof message !== 'string') refuse('asyncRule', 'needs a code and a message.');
  refuseUnknownOptions('asyncRule', options, ['code', 'message']);

  const question = { name: code } as AsyncRule<Value>;
  const by: AsyncRule<Value>['by'] = (valueOf, place = {}) => {
    if (typeof valueOf !== 'function')
      refuse(`The by of '${code}'`, 'needs a function that gives the value to ask about.');
    refuseUnknownOptions(`The by of '${code}'`, place, ['path']);
    return {
      '~defer': deferring(question, { code, message }, valueOf as (value: unknown) => unknown),
      question,
      ...place,
    };
  };
  return Object.assign(question, { '~defer': deferring(question, { code, message }), question, by });
}

/**
 * Values that the application loads when a model is written.
 *
 * @example
 * ```ts
 * const reviewCounts = lookup<number, number>('reviewCounts');
 *
 * class Line {
 *   @Field(integer, { load: reviewCounts.by((line: Line) => line.productId) }) reviews!: number;
 * }
 * ```
 */
export function lookup<Key = unknown, Value = unknown>(name: string): Lookup<Key, Value> {
  if (typeof name !== 'string') refuse('lookup', 'needs a name.');
  const question: Lookup<Key, Value> = {
    name,
    by(keyOf) {
      if (typeof keyOf !== 'function') refuse(`The by of '${name}'`, 'needs a function that gives the key.');
      return { '~load': loadingStep(question, keyOf as (source: unknown) => unknown), question };
    },
  };
  return question;
}

/** Says how the application answers a question. `batch` gets at most 1,000 values at a time. */
export function answer<Value, Reply>(question: Question<Value, Reply>, batch: Batch<Value, NoInfer<Reply>>): Answer {
  if (!isQuestion(question) || typeof batch !== 'function') {
    refuse('answer', 'takes what asyncRule or lookup has made, and then a function.');
  }
  return { question, batch } as Answer;
}

export function isQuestion(question: unknown): question is Question {
  return typeof (question as Partial<Lookup<unknown, unknown>> | undefined)?.by === 'function';
}
