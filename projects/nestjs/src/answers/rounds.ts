// GraphQL calls a resolver once for each parent. What those calls ask in one turn of the event loop is one batch.
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Answer, Question } from '../../../core/src/async/index.js';
import { Asker, type Deferred } from '../../../core/src/internal.js';

/** What is about to be asked. A batch is told its call's context, so only calls with equal ones share a round. */
interface Round {
  readonly question: Question;
  readonly context: unknown;
  readonly asker: Asker;
  readonly waiting: Deferred[];
  readonly answered: Promise<void>;
}

const openRounds = new WeakMap<object, Set<Round>>();

/** The same answer, which waits for what the other resolvers of an operation ask. */
export function inRounds(answer: Answer, operation: object): Answer {
  const { question } = answer;
  const rounds = openRounds.get(operation) ?? new Set<Round>();
  openRounds.set(operation, rounds);

  function open(context: unknown, signal: AbortSignal): Round {
    const asker = new Asker({ answers: [answer], signal }, context);
    const answered = setImmediate().then(() => {
      rounds.delete(round);
      return asker.ask([round.waiting]);
    });
    const round: Round = { question, context, asker, waiting: [], answered };
    rounds.add(round);
    return round;
  }

  return {
    question,
    async batch(values, { context, signal }) {
      const fits = (round: Round): boolean => round.question === question && isDeepStrictEqual(round.context, context);
      const { asker, waiting, answered } = [...rounds].find(fits) ?? open(context, signal);
      const inquiries = values.map((value) => asker.inquiryAbout(question, value));
      waiting.push(...inquiries.map((inquiry) => ({ code: '', path: [], message: '', inquiry })));
      await answered;
      return inquiries.map(({ reply }) => reply);
    },
  };
}
