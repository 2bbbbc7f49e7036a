import type { Issue } from '../errors/issue.js';
import type { Plan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import type { Engine } from './engine.js';
import type { Convert, Run } from './run.js';

/** `item` converts as the plan's item does, and `checks` adds the plan's checks. The others are named after their types. */
export type Template =
  'item' | 'checks' | 'trimmed' | 'nullAs' | 'setOf' | 'tupleOf' | 'recordOf' | 'mapOf' | 'unionOf' | 'taggedUnion';

/** What a type that is not built in does with its values. Its plan carries it, so no engine needs to know the type. */
export interface Behaviour {
  /** Builds the converter, once. `engine.converterOf` gives those of the plans inside. */
  converter(engine: Engine, plan: Plan): Convert;
  /** The generator's template that does just what the converter does. Without one, generated code calls the converter. */
  readonly template?: Template;
  /** How `patch` reads an object into an existing value. Without it, the value is replaced. */
  merge?(merger: Merger, target: Target, data: Entries, run: Run, depth: number): unknown;
  /** Which member a value in the program belongs to, if the type has several. */
  memberOf?(value: unknown): Plan | undefined;
  /** Whether a plain row in this place, also inside a collection, must be written by this type and by no other. */
  readonly guardsRows?: boolean;
}

/** A plan with its behaviour. */
export function behaving<P extends Plan>(plan: P, behaviour: Behaviour): P {
  return { ...plan, behaviour };
}

export function behaviourOf(plan: Plan): Behaviour | undefined {
  return plan.behaviour as Behaviour | undefined;
}

/** A patch on its way, as a type's `merge` sees it. */
export interface Merger {
  /** A converter that reads its data into the target, where the plan and the data allow that, and otherwise whole. */
  into(plan: Plan, target: Target): Convert;
  /** Checks the value at a place once the whole patch is in it. An issue undoes the patch. */
  verify(target: Target, check: (run: Run) => void): void;
}

/** The place that a part of a patch is read into. */
export interface Target {
  /** What is there now. */
  readonly current: unknown;
  readonly path: Issue['path'];
  /** Whether it is what the caller passed, which must itself change. */
  readonly isRoot?: boolean;
}
