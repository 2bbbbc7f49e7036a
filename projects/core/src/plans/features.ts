import type { ModelDeclaration } from '../declarations/declaration.js';
import type { Type } from '../declarations/type.js';
import type { Keeping, Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

/**
 * What a planner can do only if it is given the code, so that a bundle has that only if it is imported. Each plans what
 * it brings, with its behaviour. A `Serializer` has them all.
 */
export interface Features {
  /** Puts the hand-written serializers that may want a type in front of the plan that would otherwise serve. */
  offer?(planner: TypePlanner, type: Type, builtIn: Plan, fallback: Plan): Plan;
  /** The plan of the type that the format's `types` put in place of a built-in one, if they do. */
  standIn?(planner: TypePlanner, builtIn: Plan): Plan | undefined;
  /** How a model keeps what is unknown, in a format that does so. */
  keeping?(planner: TypePlanner, model: ModelDeclaration): Keeping;
  /** What a mapper's `patch` does. Only the layers above know its type. */
  readonly patch?: unknown;
}
