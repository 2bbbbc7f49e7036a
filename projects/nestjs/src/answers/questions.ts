import type { Question } from '../../../core/src/async/index.js';
import type { ContextOptions, Mapper } from '../../../core/src/index.js';
import { deriveMapper, planOf, questionsOf, selectablePlanOf, type Plan } from '../../../core/src/internal.js';
import { inputsOf, type SerializeOptions } from '../declarations/decorated.js';
import type { Direction } from '../declarations/options.js';
import { ownMapperOf, requestMapperOf } from '../declarations/own-mapper.js';
import { contextOf } from '../routes/context.js';
import type { Route } from '../routes/route.js';

const asking = new WeakMap<Plan, boolean>();

/** Whether a mapper may meet an async rule as it reads, or a loaded field as it writes. */
export function asks(mapper: Mapper<unknown>, io: 'input' | 'output'): boolean {
  const plan = planOf(mapper, io);
  if (!asking.has(plan)) asking.set(plan, questionsOf(plan).size > 0);
  return asking.get(plan)!;
}

/** Throws unless each question that a route's types may ask of any viewer has one answer. */
export function checkAnswers(route: Route): void {
  for (const question of new Set([...inputPlansOf(route), ...outputPlansOf(route)].flatMap(questionsIn))) {
    route.answerers.check(question, route.name);
  }
}

function questionsIn(plan: Plan): Question[] {
  return [...questionsOf(plan)];
}

function inputPlansOf(route: Route): Plan[] {
  return inputsOf(route.handler).flatMap((input) => {
    const { valueType, format = null, partial, patch } = input;
    const mapper =
      requestMapperOf(valueType) ?? route.serializer.mapper(valueType, format, widest(route, 'request', input));
    return planOf(partial ? mapper.partial() : deriveMapper(mapper, { granted: patch }), 'input');
  });
}

function outputPlansOf(route: Route): Plan[] {
  const { type, format = null } = route.output ?? {};
  if (type === undefined || route.result === 'unused') return [];
  const mapper = ownMapperOf(type) ?? route.serializer.mapper(type, format, widest(route, 'response', route.output));
  return [route.output?.select ? selectablePlanOf(mapper) : planOf(mapper, 'output')];
}

function widest({ options }: Route, direction: Direction, view?: SerializeOptions): ContextOptions {
  return contextOf(options.context ? { groups: true } : {}, direction, view);
}
