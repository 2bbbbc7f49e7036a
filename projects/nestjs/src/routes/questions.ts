import type { Question } from '../../../core/src/async/index.js';
import { InvalidArgumentError, type Mapper, type Type } from '../../../core/src/index.js';
import { deriveMapper, mayWait, planOf, questionsOf, selectablePlanOf, type Plan } from '../../../core/src/internal.js';
import { inputsOf, type DeserializeOptions, type Output } from '../declarations/decorated.js';
import type { Direction } from '../declarations/options.js';
import { ownMapperOf, requestMapperOf } from '../declarations/own-mapper.js';
import { contextOf } from './context.js';
import type { Route } from './route.js';

const asking = new WeakMap<Plan, boolean>();

/** Whether a mapper may meet an async rule as it reads, or a loaded field as it writes. */
export function asks(mapper: Mapper<unknown>, io: 'input' | 'output'): boolean {
  const plan = planOf(mapper, io);
  if (!asking.has(plan)) asking.set(plan, mayWait(plan));
  return asking.get(plan)!;
}

/** Throws unless each question that a route's types may ask of any viewer has one answer. */
export function checkAnswers(route: Route): void {
  const { handler, output, result } = route;
  const questions = inputsOf(handler).flatMap((input) => questionsIn(input.valueType, input, 'request', route));
  if (output?.type && result !== 'unused') questions.push(...questionsIn(output.type, output, 'response', route));
  for (const question of new Set(questions)) route.answerers.check(question, route.name);
}

type View = DeserializeOptions & Output;

function questionsIn(type: Type, view: View, direction: Direction, route: Route): Question[] {
  const own = direction === 'request' ? requestMapperOf(type) : ownMapperOf(type);
  const formats = view.format === undefined ? new Set(route.offers.map(({ format }) => format)) : [view.format];
  const viewers = route.options.context ? [{}, { groups: true as const }] : [{}];
  return [...formats].flatMap((format) =>
    viewers.flatMap((viewer) => {
      try {
        const mapper = own ?? route.serializer.mapper(type, format, contextOf(viewer, direction, view));
        return [...questionsOf(planFor(mapper, view, direction))];
      } catch (error) {
        // No client need ever have this format and view, and one that does gets the same error.
        if (error instanceof InvalidArgumentError) return [];
        throw error;
      }
    }),
  );
}

function planFor(mapper: Mapper<unknown>, { partial, patch, select }: View, direction: Direction): Plan {
  if (direction === 'response') return select ? selectablePlanOf(mapper) : planOf(mapper, 'output');
  return planOf(partial ? mapper.partial() : deriveMapper(mapper, { granted: patch }), 'input');
}
