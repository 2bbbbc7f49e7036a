import type { Batch, Question } from '../../../core/src/async/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isQuestion } from '../../../core/src/internal.js';
import { metadataOf } from '../host/metadata.js';

/** What `@Answers` says of a method. */
export interface AnswerMark {
  readonly question: Question;
  readonly method: string | symbol;
}

/** It hangs on the prototype, where no decorator that wraps the method can lose it. */
const ANSWERS = 'wireform:answers';

export function answerMarksOf(prototype: object): readonly AnswerMark[] {
  return metadataOf<AnswerMark[]>(ANSWERS, prototype) ?? [];
}

/**
 * Makes a provider's method the batch that answers an async rule or a lookup. The provider may have any scope.
 *
 * @example
 * ```ts
 * @Answers(skuExists)
 * async exist(skus: string[]): Promise<boolean[]> {}
 * ```
 */
export function Answers<Value, Reply>(
  question: Question<Value, Reply>,
): <Method extends Batch<Value, Reply>>(
  prototype: object,
  method: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
) => void {
  return (prototype, method, descriptor) => {
    if (typeof prototype === 'function' || typeof descriptor?.value !== 'function')
      refuse('@Answers', "belongs on a method of a provider's instances.");
    if (!isQuestion(question)) {
      refuse(
        `@Answers on ${prototype.constructor.name}.${String(method)}`,
        'takes what asyncRule or lookup has made. It may not be loaded yet.',
      );
    }
    const others = answerMarksOf(prototype).filter((mark) => mark.question !== question || mark.method !== method);
    Reflect.defineMetadata(ANSWERS, [...others, { question, method }], prototype);
  };
}
