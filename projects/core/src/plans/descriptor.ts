import type { Type, TypeDescriptor } from '../declarations/type.js';
import type { Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

/** A descriptor carries its own planning, so a program bundles only the types that it imports. */
export interface Descriptor {
  readonly '~wireform': { plan(planner: TypePlanner, self: Type): Plan };
}

/** A type whose values are `T`, from the function that plans it. */
export function descriptor<T>(plan: (planner: TypePlanner, self: Type) => Plan): TypeDescriptor<T> {
  return { '~wireform': { plan } } as TypeDescriptor<T>;
}
