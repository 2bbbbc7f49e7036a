import { attempt } from '../closures/calls.js';
import { claims } from '../closures/hand-written.js';
import type { Convert, Run } from '../closures/run.js';
import { scalarTypeOf, unwrapScalar } from '../closures/scalars.js';
import { declarationOf } from '../models/declaration.js';
import { COERCE, converterOf, coreOf, WRITE, type Plan, type UnionPlan } from '../plan/plan.js';
import { classOf, isPlain, tagOf } from '../values/inspect.js';
import { literalFrom } from '../values/text.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

const JSON_KINDS: Record<string, string[]> = {
  string: ['string', 'bigint', 'date', 'url', 'bytes'],
  number: ['number', 'integer'],
  boolean: ['boolean'],
  array: ['array', 'set', 'tuple'],
  object: ['model', 'tagged', 'record', 'map'],
};

/** The kind of a member whose wire form only its own code knows. It gets whatever the others do not take. */
const OTHER = 'other';

/** One of several types, told apart by their JSON kind: string, number, boolean, array or object. */
export function unionOf<const Types extends readonly Type[]>(...types: Types): TypeDescriptor<Infer<Types[number]>> {
  return descriptor((scope, self) => {
    const members = types.map((type) => scope.planItem(type));
    const kinds = members.flatMap((member) => kindsOf(member, false));
    const shared = kinds.find((kind, index) => kinds.indexOf(kind) !== index);
    scope.refuse(!members.length && 'has a union without members.');
    scope.refuse(shared && `has a union with two members of the kind '${shared}'. For models, use taggedUnion.`);
    const objects = members.find((member) => kindsOf(member, false).includes('object'));
    const plan = scope.offer(self, {
      kind: 'union',
      name: 'Union',
      mode: scope.mode,
      members,
      build: buildUnion,
      merge:
        objects &&
        ((patch, target, data, run, depth) => {
          const current = kindOf(target.current, true) === 'object' ? target.current : undefined;
          return patch.into(objects, { ...target, current })(data, run, depth);
        }),
      memberOf: (value) => members.find((member) => kindsOf(member, true).includes(kindOf(value, true))),
    });
    return members.some((member) => member.kind === 'nullable') ? scope.nullable(plan) : plan;
  });
}

/** The JSON kinds that a member is on the wire. A `DataMapper` may state its own, but not what it takes to write. */
function kindsOf(member: Plan, writes: boolean): string[] {
  const plan = coreOf(member);
  if (plan.kind === 'union') return plan.members.flatMap((inner) => kindsOf(inner, writes));
  if (plan.kind === 'enum') return [...new Set(plan.values.map((value) => typeof value))];
  const stated = plan.kind === 'mapper' && !writes && plan.mapper.schema?.type;
  const known = Object.keys(JSON_KINDS).find(
    (kind) => kind === stated || JSON_KINDS[kind].includes((stated as string) || plan.kind),
  );
  if (!known) return [OTHER];
  return stated ? [known, OTHER] : [known];
}

/** The JSON kind that a value is, or will be once written. */
function kindOf(value: unknown, writes: boolean): string {
  if (Array.isArray(value) || tagOf(value) === 'Set') return 'array';
  if (typeof value === 'bigint') return writes ? 'string' : 'number';
  return typeof value === 'object' && scalarTypeOf(value) ? 'string' : typeof value;
}

function buildUnion({ members, mode }: UnionPlan): Convert {
  const writes = !!(mode & WRITE);
  const byKind = new Map(members.flatMap((member) => kindsOf(member, writes).map((kind) => [kind, member] as const)));
  const expected = [...byKind.keys()].filter((kind) => kind !== OTHER).join(' or ');
  const other = byKind.get(OTHER);
  const bigint = members.find((member) => coreOf(member).kind === 'bigint');

  return (given, run, depth) => {
    let value = writes && !other ? unwrapScalar(given) : given;
    if (mode & COERCE && typeof value === 'string' && !byKind.has('string')) {
      const literal = literalFrom(value);
      value = byKind.has(typeof literal) ? literal : byKind.has('array') ? [value] : value;
    }
    let member = value === null ? undefined : byKind.get(kindOf(value, writes));
    if (writes && other && member && !isValueOf(coreOf(member), value)) member = other;
    // A hand-written serializer may give a member another kind, such as 0 and 1 for a boolean. A bigint may come bare.
    if (!writes) member ??= members.find((candidate) => isClaimed(candidate, value, run, depth));
    member ??= other ?? (writes || kindOf(value, writes) !== 'number' ? undefined : bigint);
    return member ? converterOf(member)(value, run, depth) : run.mismatch(expected, value);
  };
}

function isClaimed(plan: Plan, value: unknown, run: Run, depth: number): boolean {
  if (plan.kind === 'nullable') return isClaimed(plan.item, value, run, depth);
  if (plan.kind === 'union') return plan.members.some((member) => isClaimed(member, value, run, depth));
  if (plan.kind !== 'custom') return false;
  const { format } = run.binding;
  return (
    plan.candidates.some((entry) => attempt(run, depth, entry.name, () => claims(entry, plan, value, format))) ||
    isClaimed(plan.fallback, value, run, depth)
  );
}

/** Whether a value of a member's kind is that member's, and not an instance that only a `DataMapper` knows. */
function isValueOf(plan: Plan, value: unknown): boolean {
  if (typeof value !== 'object' || Array.isArray(value) || isPlain(value)) return true;
  if (plan.kind === 'model') return value instanceof plan.declaration.class;
  return plan.kind === 'tagged' ? !!declarationOf(classOf(value!)) : plan.name === tagOf(value);
}
