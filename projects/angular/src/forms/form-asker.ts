import type { AsyncOptions, Question } from '../../../core/src/async/index.js';
import { Asker, type Inquiry, type Run } from '../../../core/src/internal.js';

/** Asks only what the application answers in the browser. Every other question is the server's, and passes here. */
export class FormAsker extends Asker {
  readonly #answered: readonly Question[];

  constructor(options: AsyncOptions, context: unknown) {
    super(options, context);
    this.#answered = options.answers.map(({ question }) => question);
  }

  override inquire(question: Question, value: unknown, run: Run): Inquiry | undefined {
    return this.#answered.includes(question) ? super.inquire(question, value, run) : undefined;
  }
}
