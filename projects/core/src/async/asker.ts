import { unlessPeeking } from '../calls/peeking.js';
import type { Asking, Run } from '../calls/run.js';
import { currentCall } from '../calls/user-call.js';
import { SerializationError, SerializerError } from '../errors/errors.js';
import type { Issue } from '../errors/issue.js';
import { refuse } from '../errors/refuse.js';
import { describe, isObject, isPlain, type Entries } from '../values/inspect.js';
import { addTo } from '../values/lists.js';
import type { AnsweredQuestion, AsyncOptions, Batch, Question } from './questions.js';

const MAX_BATCH = 1000;
const DEFAULT_MAX_VALUES = 100_000;

export const ASYNC_OPTIONS = ['answers', 'signal', 'maxValues'];

/** One value of one question, however often it is met. */
export class Inquiry {
  isAsked = false;
  reply: unknown;

  constructor(
    readonly question: Question,
    readonly value: unknown,
  ) {}
}

/** What a run holds among its issues until the reply has come. */
export interface Deferred extends Issue {
  readonly inquiry: Inquiry;
}

export function isDeferred(issue: Issue): issue is Deferred {
  return 'inquiry' in issue;
}

export function isAnswered(question: Question): question is AnsweredQuestion {
  return 'batch' in question;
}

/** What stands under a loaded field's key until its value is there. */
export const RESERVED = /* @__PURE__ */ Symbol('not loaded yet');

function holdsReserved(written: unknown): boolean {
  return (
    written === RESERVED || ((isPlain(written) || Array.isArray(written)) && Object.values(written).some(holdsReserved))
  );
}

/** Collects what the runs of one call want to know, and asks the application. */
export class Asker implements Asking {
  /** The run that may load fields. One that a callback has started cannot wait for them. */
  writer: Run | undefined;
  /** Whether the call has met more values than it may ask about. */
  isOverwhelmed = false;

  readonly #inquiries = new Map<Question, Map<unknown, Inquiry>>();
  readonly #maxValues: number;
  #values = 0;

  constructor(
    private readonly options: AsyncOptions,
    private readonly context: unknown,
  ) {
    const { answers, signal, maxValues = DEFAULT_MAX_VALUES } = options;
    if (!Array.isArray(answers) || !answers.every((each) => isObject(each) && 'batch' in each)) {
      refuse('An async call', 'needs answers, as in { answers: [answer(question, batch)] }.');
    }
    if (!(maxValues > 0)) refuse('maxValues', 'is a number above 0.');
    this.#maxValues = maxValues;
    signal?.throwIfAborted();
  }

  /** The inquiry about a value. Past the limit there is none, and the run halts with an issue. */
  inquire(question: Question, value: unknown, run: Run): Inquiry | undefined {
    if (++this.#values > this.#maxValues) {
      const limit = this.#maxValues;
      run.report('too_big', `Expected at most ${limit} values that must be looked up.`, { limit, measures: 'items' });
      run.limit = -1;
      this.isOverwhelmed = true;
      return undefined;
    }
    return this.inquiryAbout(question, value);
  }

  /** The same, without a limit. */
  inquiryAbout(question: Question, value: unknown): Inquiry {
    let known = this.#inquiries.get(question);
    if (!known) this.#inquiries.set(question, (known = new Map<unknown, Inquiry>()));
    const identity = identityOf(value);
    let inquiry = known.get(identity);
    if (!inquiry) known.set(identity, (inquiry = new Inquiry(question, value)));
    return inquiry;
  }

  /** Lets the next row of a stream have as many values as the first. */
  resetLimit(): void {
    this.#values = 0;
  }

  handUp(nested: Run, outer: Run): void {
    if (nested.count === nested.faults) return;
    const issues = nested.issues!;
    // Code that catches the error may well go another way, and then nothing is to be asked.
    if (!nested.faults) for (const deferred of issues) outer.defer(deferred);
    nested.replaceIssues(issues.filter((issue) => !isDeferred(issue)));
  }

  showing(plain: Entries, hook: (plain: Entries) => unknown): unknown {
    return unlessPeeking(plain, (key) => !holdsReserved(plain[key]), hook);
  }

  /** Gets the replies that are lacking for what was deferred. Questions are asked side by side, and the batches of one in turn. */
  async ask(issuesOfRuns: readonly (readonly Issue[])[]): Promise<void> {
    const open = new Map<Question, Inquiry[]>();
    for (const issues of issuesOfRuns) {
      for (const issue of issues) {
        if (!isDeferred(issue) || issue.inquiry.isAsked) continue;
        issue.inquiry.isAsked = true;
        addTo(open, issue.inquiry.question, issue.inquiry);
      }
    }
    if (!open.size) return;
    const { signal = new AbortController().signal } = this.options;
    const tasks = [...open].map(([question, inquiries]) => ({ batch: this.#batchOf(question), inquiries }));
    const work = Promise.all(tasks.map(({ batch, inquiries }) => this.#askInBatches(batch, inquiries, signal)));
    await (this.options.signal ? untilAborted(work, signal) : work);
    if ([...open.keys()].some(isAnswered)) issuesOfRuns.flat().filter(isDeferred).forEach(wordFailure);
  }

  #batchOf(question: Question): Batch<unknown, unknown> {
    if (isAnswered(question)) return question.batch;
    const found = this.options.answers.find((answer) => answer.question === question);
    if (!found) refuse(`'${question.name}'`, 'has no answer. Add answer(question, batch) to the answers of this call.');
    return found.batch;
  }

  async #askInBatches(
    batch: Batch<unknown, unknown>,
    inquiries: readonly Inquiry[],
    signal: AbortSignal,
  ): Promise<void> {
    const where = `The answer to '${inquiries[0].question.name}'`;
    for (let first = 0; first < inquiries.length; first += MAX_BATCH) {
      signal.throwIfAborted();
      const part = inquiries.slice(first, first + MAX_BATCH);
      const values = part.map(({ value }) => value);
      try {
        takeReplies(where, part, await batch(values, { context: this.context, signal }));
      } catch (cause) {
        // It would pass for the sender's fault.
        throw cause instanceof SerializationError ? new SerializerError(`${where} failed.`, { cause }) : cause;
      }
    }
  }
}

function wordFailure(deferred: Deferred): void {
  const { question, value, reply } = deferred.inquiry;
  if (!reply && isAnswered(question)) Object.assign(deferred, { message: question.messageOf(value) });
}

function takeReplies(where: string, inquiries: readonly Inquiry[], replies: unknown): void {
  if (replies instanceof Map) {
    const byIdentity = new Map([...replies].map(([value, reply]) => [identityOf(value), reply as unknown]));
    for (const inquiry of inquiries) inquiry.reply = byIdentity.get(identityOf(inquiry.value));
    return;
  }
  if (!Array.isArray(replies))
    refuse(where, `is ${describe(replies)}. Return a list in the same order, or a Map by value.`);
  if (replies.length !== inquiries.length)
    refuse(where, `has ${replies.length} replies for ${inquiries.length} values.`);
  for (let index = 0; index < inquiries.length; index++) inquiries[index].reply = replies[index];
}

/** Starts the identity of a value that is compared by its content. */
const BY_CONTENT = '\0';

/** What a `Map` tells a value from others by. Dates, lists and plain objects of such values are equal by their content. */
function identityOf(value: unknown): unknown {
  const isOwnIdentity = typeof value === 'string' ? value[0] !== BY_CONTENT : typeof value !== 'object';
  const content = isOwnIdentity ? undefined : contentOf(value, 0);
  return content === undefined ? value : BY_CONTENT + content;
}

const MAX_CONTENT_DEPTH = 4;

function contentOf(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (Object(value) !== value) return `${typeof value} ${String(value)}`;
  if (depth >= MAX_CONTENT_DEPTH || !(Array.isArray(value) || isPlain(value))) return undefined;

  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  const parts = entries.flatMap(([key, item]) => [JSON.stringify(key), contentOf(item, depth + 1)]);
  return parts.includes(undefined) ? undefined : `${Array.isArray(value) ? 'list' : 'object'}(${parts.join()})`;
}

/** A batch may not heed its signal, and the call ends all the same. */
async function untilAborted(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
  let onAbort!: () => void;
  const aborted = new Promise<void>((resolve) => (onAbort = resolve));
  signal.addEventListener('abort', onAbort);
  if (signal.aborted) onAbort();
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal.removeEventListener('abort', onAbort);
  }
  signal.throwIfAborted();
}

/** Whether a call has said that it does not wait: a client's, or one with `validate: 'sync'` or `false`. */
export function skipsQuestions(run: Run): boolean {
  if (!run.setup.plans.audience.view.validate || isSynchronous(run)) return true;
  // A mapper that stands as a type has a context of its own, and can wait no more than the call that it is in.
  for (let call = currentCall(); call; call = call.outer) if (isSynchronous(call.run)) return true;
  return false;
}

/** The run of a `DataMapper` that is called by itself has no plans. */
function isSynchronous({ setup: { plans, context } }: Run): boolean {
  return !!plans?.audience.view.isClient || (isObject(context) && context.validate === 'sync');
}
