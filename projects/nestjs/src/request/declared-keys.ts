import { coreOf, wireFieldsOf, type FieldPlan, type Plan } from '../../../core/src/internal.js';

/**
 * The outermost keys that a plan declares, under every spelling. Each leads to its field, unless it is a tag or only
 * wraps one. `tagAt` finds what was sent for a union's tag, given its wire path.
 */
export function declaredKeysOf(
  outer: Plan,
  tagAt: (path: readonly string[]) => unknown,
): Map<string, FieldPlan | undefined> {
  const plan = coreOf(outer);
  if (plan.kind === 'tagged') {
    const member = plan.members.get(String(tagAt(plan.path)));
    return new Map([[plan.key, undefined], ...(member ? declaredKeysOf(member, tagAt) : [])]);
  }
  if (plan.kind !== 'model') return new Map();
  return new Map(
    wireFieldsOf(plan).flatMap((field) =>
      [field.path, ...field.aliases].map(([key, ...rest]) => [key, rest.length ? undefined : field] as const),
    ),
  );
}

/** Whether a field is sent as a list. A hook may expect anything else. */
export function isList(field: FieldPlan | undefined): field is FieldPlan {
  if (!field || field.steps.includes('beforeDeserialize')) return false;
  const { kind } = coreOf(field.plan);
  return kind === 'list' || kind === 'tuple';
}
