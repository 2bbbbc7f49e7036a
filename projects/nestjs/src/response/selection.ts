import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { SerializationError, type Mapper } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { coreOf, planOf, plansBelow, type Plan } from '../../../core/src/internal.js';
import { select } from '../../../core/src/select/index.js';
import { SELECTION_KEY } from '../declarations/decorated.js';
import { queryTextOf, type HttpRequest } from '../http/platform.js';
import { httpRefusal } from '../routes/bad-input.js';
import type { Route } from '../routes/route.js';

/** What a response will have, after the view and the client's selection. */
export interface SelectedFields {
  /** Whether it has a property, such as `'assignee'` or `'assignee.name'`. These are not wire keys, which a format may rename. */
  has(path: string): boolean;
}

/** What a request's `?fields=` asks for. */
export class Selection {
  private constructor(
    readonly text: string,
    private readonly route: Route,
    private readonly execution: ExecutionContext,
  ) {}

  static of(route: Route, execution: ExecutionContext): Selection | undefined {
    if (!route.output?.select || execution.getType() !== 'http') return undefined;
    const query = new URLSearchParams(queryTextOf(execution.switchToHttp().getRequest<HttpRequest>()));
    return query.has(SELECTION_KEY) ? new Selection(query.getAll(SELECTION_KEY).join(), route, execution) : undefined;
  }

  /** A mapper for the selected fields. It throws the exception for bad input. */
  narrow(mapper: Mapper<unknown>): Mapper<unknown> {
    try {
      return select(mapper, this.text);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      throw httpRefusal(below([SELECTION_KEY], error), this.route, this.execution);
    }
  }
}

const mappers = new WeakMap<HttpRequest, Mapper<unknown>>();

/** Tells `@Selected` by which mapper a request's result will be written. */
export function noteSelected(execution: ExecutionContext, mapper: Mapper<unknown>): void {
  mappers.set(execution.switchToHttp().getRequest(), mapper);
}

/**
 * Gives a handler's parameter the fields that its response will have, on a route with `select: true`.
 *
 * @example
 * ```ts
 * @Serialize([Task], { select: true })
 * list(@Selected() fields: SelectedFields) {
 *   return this.tasks.find({ withAssignee: fields.has('assignee') });
 * }
 * ```
 */
export function Selected(): ParameterDecorator {
  return createParamDecorator((_: unknown, execution: ExecutionContext): SelectedFields => {
    const mapper = mappers.get(execution.switchToHttp().getRequest());
    const name = `${execution.getClass().name}.${execution.getHandler().name}`;
    if (!mapper) refuse(name, 'has @Selected, which needs @Serialize(Type, { select: true }).');
    return { has: (path) => writes(planOf(mapper, 'output'), path.split('.')) };
  })();
}

/** What no model describes is written whole. */
const UNDESCRIBED = new Set<Plan['kind']>(['dynamic', 'mapper', 'foreign']);

function writes(outer: Plan, path: readonly string[]): boolean {
  const plan = coreOf(outer);
  if (!path.length || UNDESCRIBED.has(plan.kind)) return true;
  if (plan.kind !== 'model') return plansBelow(plan).some((inner) => writes(inner, path));
  return plan.fields.some((field) => field.property === path[0] && writes(field.plan, path.slice(1)));
}
