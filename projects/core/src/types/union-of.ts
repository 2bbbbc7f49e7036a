import { behaving, type Behaviour } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { attempt } from '../calls/user-code.js';
import { declarationOf } from '../declarations/declaration.js';
import { isOwnCollection } from '../declarations/own-collections.js';
import { scalarTypeOf } from '../declarations/scalar-types.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { claims } from '../dispatch/offer.js';
import { descriptor } from '../plans/descriptor.js';
import { coreOf, holdsOf } from '../plans/inspect.js';
import type { Plan, UnionPlan } from '../plans/plan.js';
import { unwrapScalar } from '../scalars/scalars.js';
import { classOf, isPlain, tagOf } from '../values/inspect.js';
import { own } from '../values/keys.js';
import { literalFrom } from '../values/text.js';

/** The JSON kind of each plan's data, and of each `type` that a schema may state. */
const JSON_KINDS: Partial<Record<string, string>> = {
  string: 'string',
  bigint: 'string',
  date: 'string',
  url: 'string',
  bytes: 'string',
  number: 'number',
  integer: 'number',
  boolean: 'boolean',
  array: 'array',
  list: 'array',
  tuple: 'array',
  object: 'object',
  model: 'object',
  tagged: 'object',
  dictionary: 'object',
};

/** The kind of a member whose wire form only its own code knows. It gets whatever the others do not take. */
const OTHER = 'other';

/** One of several types, told apart by their JSON kind: string, number, boolean, array or object. */
export function unionOf<const Types extends readonly Type[]>(...types: Types): TypeDescriptor<Infer<Types[number]>> {
  return descriptor((planner, self) => {
    const members = types.map((type) => planner.planItem(type));
    const kinds = members.flatMap((member) => kindsOf(member, false));
    const shared = kinds.find((kind, index) => kinds.indexOf(kind) !== index);
    if (!members.length) planner.refuse('has a union without members.');
    if (shared) planner.refuse(`has a union with two members of the kind '${shared}'. For models, use taggedUnion.`);

    const union: UnionPlan = { kind: 'union', name: 'Union', mode: planner.mode, members };
    const behaviour: Behaviour = {
      converter: (engine) => unionConverter(union, engine),
      template: 'unionOf',
      memberOf: (value) => members.find((member) => kindsOf(member, true).includes(kindOf(value, true))),
    };
    const objects = members.find((member) => kindsOf(member, false).includes('object'));
    if (objects) {
      behaviour.merge = (merger, target, data, run, depth) => {
        const current = kindOf(target.current, true) === 'object' ? target.current : undefined;
        return merger.into(objects, { ...target, current })(data, run, depth);
      };
    }
    // Two members that differ on the wire may be alike in the program, where a format spells one in its own way.
    const held = members.flatMap((member) => kindsOf(member, true)).filter((kind) => kind !== OTHER);
    if (new Set(held).size < held.length)
      planner.refuse('has a union with two members that writing cannot tell apart.');
    const nullSpelling = members.find((member) => member.kind === 'nullable');
    const plan = planner.offer(self, behaving({ ...union, nullSpelling }, behaviour));
    return nullSpelling ? planner.nullable(plan) : plan;
  });
}

/** The JSON kinds that a member is on the wire. A `DataMapper` may state its own, but not what it takes to write. */
function kindsOf(member: Plan, writes: boolean): string[] {
  const plan = coreOf(member);
  if (plan.kind === 'union') return plan.members.flatMap((inner) => kindsOf(inner, writes));
  if (plan.kind === 'enum') return [...new Set(plan.values.map((value) => typeof value))];
  if (writes && holdsOf(member) !== plan.kind) return [JSON_KINDS[holdsOf(member)] ?? OTHER];
  if (plan.kind === 'leaf') return [(!writes && JSON_KINDS[String(plan.schema.type)]) || OTHER];
  const stated = plan.kind === 'mapper' && !writes ? (plan.mapper.schema?.type as string | undefined) : undefined;
  const known = own(JSON_KINDS, String(stated ?? plan.kind));
  if (!known) return [OTHER];
  return stated ? [known, OTHER] : [known];
}

/** The JSON kind that a value is, or will be once written. */
function kindOf(value: unknown, writes: boolean): string {
  if (Array.isArray(value) || tagOf(value) === 'Set') return 'array';
  if (typeof value === 'bigint') return writes ? 'string' : 'number';
  return typeof value === 'object' && scalarTypeOf(value) ? 'string' : typeof value;
}

function unionConverter({ members, mode }: UnionPlan, engine: Engine): Convert {
  const { writes } = mode;
  const byKind = new Map(members.flatMap((member) => kindsOf(member, writes).map((kind) => [kind, member] as const)));
  const expected = [...byKind.keys()].filter((kind) => kind !== OTHER).join(' or ');
  const other = byKind.get(OTHER);
  const bigint = members.find((member) => coreOf(member).kind === 'bigint');

  return (given, run, depth) => {
    let value = writes && !other ? unwrapScalar(given) : given;
    if (mode.coerces && !writes && typeof value === 'string' && !takesText(byKind.get('string'), value)) {
      const literal = literalFrom(value);
      value = byKind.has(typeof literal) ? literal : byKind.has('array') ? [value] : value;
    }
    let member = value === null ? undefined : byKind.get(kindOf(value, writes));
    if (writes && !other && isOwnCollection(value)) member = byKind.get('array') ?? member;
    if (writes && other && member && !isValueOf(coreOf(member), value)) member = other;
    // A hand-written serializer may give a member another kind, such as 0 and 1 for a boolean. A bigint may come bare.
    if (!writes) member ??= members.find((candidate) => isClaimed(candidate, value, run, depth));
    member ??= other ?? (writes || kindOf(value, writes) !== 'number' ? undefined : bigint);
    return member ? engine.converterOf(member)(value, run, depth) : run.mismatch(expected, value);
  };
}

/** Whether the member for strings may take this one. An enum takes only its own, so `5` is left to a number beside it. */
function takesText(member: Plan | undefined, text: string): boolean {
  if (member?.kind !== 'enum' || member.fallback !== undefined) return !!member;
  return member.values.includes(text) || literalFrom(text) === undefined;
}

function isClaimed(plan: Plan, value: unknown, run: Run, depth: number): boolean {
  if (plan.kind === 'nullable' || plan.kind === 'wrapper') return isClaimed(plan.item, value, run, depth);
  if (plan.kind === 'union') return plan.members.some((member) => isClaimed(member, value, run, depth));
  if (plan.kind !== 'offered') return false;
  const { format } = run.setup;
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
