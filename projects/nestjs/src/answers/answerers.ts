import type { ExecutionContext } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Answer, AsyncOptions, Batch, Question } from '../../../core/src/async/index.js';
import { SerializerError } from '../../../core/src/errors/errors.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { answerMarksOf, type AnswerMark } from '../declarations/answers.js';
import { providedIn, type Provided } from '../host/providers.js';
import { graphqlContextOf } from '../http/http-arguments.js';
import { departureOf } from './departure.js';
import { instanceFor } from './request-scope.js';
import { inRounds } from './rounds.js';

/** A method with `@Answers`, and its provider. */
interface Answerer extends AnswerMark {
  /** Such as `Products.exist in ShopModule`. */
  readonly name: string;
  readonly provided: Provided;
}

/** The application's methods with `@Answers`. */
export class Answerers {
  #known: readonly Answerer[] = [];
  #moduleCount = 0;

  constructor(private readonly modules: ModulesContainer) {}

  /** Where there are none, no response need look for loaded fields. */
  get exist(): boolean {
    return this.#all.length > 0;
  }

  /** Throws unless a question has exactly one answer. */
  check(question: Question, asker: string): void {
    const names = this.#all.filter((it) => it.question === question).map(({ name }) => name);
    if (names.length === 1) return;
    const problem = names.length
      ? `which has ${names.length} answers: ${names.join(', ')}. Keep one.`
      : "which has no answer. Put @Answers(question) on a provider's method.";
    refuse(asker, `asks '${question.name}', ${problem}`);
  }

  /** What the async calls of one handler's call take. */
  optionsFor(execution: ExecutionContext): AsyncOptions {
    const answers = this.#all.map((answerer): Answer => {
      const { question } = answerer;
      const batch: Batch<unknown, unknown> = (...args) => {
        this.check(question, `${execution.getClass().name}.${execution.getHandler().name}`);
        return ask(answerer, execution, ...args);
      };
      const isResolver = execution.getType<string>() === 'graphql';
      return isResolver ? inRounds({ question, batch }, graphqlContextOf(execution)) : { question, batch };
    });
    return { answers, signal: departureOf(execution) };
  }

  /** A module that is loaded lazily may bring more. */
  get #all(): readonly Answerer[] {
    if (this.#moduleCount === this.modules.size) return this.#known;
    this.#moduleCount = this.modules.size;
    return (this.#known = providedIn(this.modules).flatMap(answerersOf));
  }
}

function answerersOf(provided: Provided): Answerer[] {
  const prototype = provided.prototypes.find((it) => answerMarksOf(it).length);
  if (!prototype) return [];
  return answerMarksOf(prototype).map((mark) => {
    const name = `${prototype.constructor.name}.${String(mark.method)} in ${provided.moduleName}`;
    return { ...mark, name, provided };
  });
}

async function ask(
  { name, question, method, provided }: Answerer,
  execution: ExecutionContext,
  ...[values, info]: Parameters<Batch<unknown, unknown>>
): Promise<Awaited<ReturnType<Batch<unknown, unknown>>>> {
  try {
    const instance = (await instanceFor(provided, execution)) as Record<typeof method, Batch<unknown, unknown>>;
    return await instance[method](values, info);
  } catch (cause) {
    info.signal.throwIfAborted();
    // An exception with a status, perhaps another service's, would blame the client.
    throw new SerializerError(`${name} failed to answer '${question.name}'. ${String(cause)}`, { cause });
  }
}
