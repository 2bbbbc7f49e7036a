import { behaving, type Merger, type Target } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import { declaredFields } from '../plans/model-plan.js';
import { builtInOf, type ForeignPlan, type ModelPlan, type Plan, type TaggedPlan } from '../plans/plan.js';
import type { TypePlanner } from '../plans/type-planner.js';
import { pathOf } from '../plans/wire-keys.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { entityOf } from '../values/references.js';
import { oneOf } from './enum-of.js';

/** A tagged union's plan, with what it takes to find the tag of a value in the program. */
interface Union extends TaggedPlan {
  /** The tags that each member's class stands for. */
  readonly tagsByPrototype: ReadonlyMap<unknown, readonly string[]>;
}

/**
 * One of several models, told apart by a tag. The tag's key follows the members' naming, and they need not declare it.
 *
 * @example
 * ```ts
 * const Pet = taggedUnion('kind', { cat: Cat, dog: Dog });
 * ```
 */
export function taggedUnion<const Members extends Record<string, Type>>(
  tag: string,
  types: Members,
): TypeDescriptor<Infer<Members[keyof Members]>> {
  return descriptor((planner, self) => {
    const { mode } = planner;
    const members = new Map(Object.entries(types).map(([value, type]) => [value, planner.planItem(type)]));
    if (!members.size) planner.refuse('has a tagged union without members.');
    const spellings = [...members].map(([value, member]) => spellingOf(planner, tag, value, member));
    const [{ key, property }] = spellings;
    if (spellings.some((spelling) => spelling.key !== key)) {
      planner.refuse(
        `has a tagged union whose members spell '${tag}' differently. Give them one naming, or one name for it.`,
      );
    }
    const tagsByPrototype = groupByPrototype(members);
    const union: Union = { kind: 'tagged', name: 'Union', mode, key, property, members, tagsByPrototype };
    return planner.offer(
      self,
      behaving(union, {
        converter: (engine) => (mode.writes ? taggedWriter : taggedReader)(union, engine),
        merge: (...rest) => mergeMember(union, ...rest),
        memberOf: (value) => (isObject(value) ? members.get(tagOfValue(union, value) as string) : undefined),
      }),
    );
  });
}

function spellingOf(planner: TypePlanner, tag: string, value: string, member: Plan): { key: string; property: string } {
  const model = builtInOf(member);
  if (model.kind === 'foreign') return { key: tag, property: tag };
  if (model.kind !== 'model') planner.refuse(`has a tagged union whose member '${value}' is not a class.`);
  const fields = declaredFields(planner, model.declaration);
  const field = fields.find(({ property, name }) => property === tag || name === tag) ?? { property: tag };
  const path = pathOf(planner, model.declaration, field);
  if (path.length > 1) planner.refuse('has a tagged union whose tag is a nested path.');
  return { key: path[0], property: field.property };
}

function memberFor({ members, key }: Union, tag: unknown, run: Run): Plan | undefined {
  const code = tag === undefined ? 'missing' : 'invalid_value';
  return members.get(tag as string) ?? run.add({ code, path: [key], message: oneOf(members.keys()) });
}

/** The tag is the union's, so a member that minds other keys and does not read it must not see it. */
function forMember({ key }: Union, member: Plan, data: Entries): Entries {
  const model = builtInOf(member);
  if (model.kind !== 'model' || !(model.strict || model.reserved)) return data;
  if (model.fields.some((field) => field.path[0] === key)) return data;
  const { [key]: tag, ...rest } = data;
  return rest;
}

function taggedReader(union: Union, engine: Engine): Convert {
  return (data, run, depth) => {
    if (!isObject(data) || isPromise(data)) return run.mismatch('an object', data);
    const member = memberFor(union, own(data, union.key), run);
    return member && engine.converterOf(member)(forMember(union, member, data), run, depth);
  };
}

function mergeMember(union: Union, merger: Merger, target: Target, data: Entries, run: Run, depth: number): unknown {
  const held = isObject(target.current) ? tagOfValue(union, target.current) : undefined;
  const sent = own(data, union.key) ?? held;
  const member = memberFor(union, sent, run);
  if (!member) return undefined;
  const current = sent === held ? target.current : undefined;
  return merger.into(member, { ...target, current })(forMember(union, member, data), run, depth);
}

function groupByPrototype(members: ReadonlyMap<string, Plan>): Map<unknown, string[]> {
  const tags = new Map<unknown, string[]>();
  for (const [tag, member] of members) {
    const plan = builtInOf(member) as ModelPlan | ForeignPlan;
    const prototype: unknown = (plan.kind === 'model' ? plan.declaration.class : plan.class)?.prototype;
    tags.set(prototype, [...(tags.get(prototype) ?? []), tag]);
  }
  return tags;
}

/** An instance goes by its nearest class in the union. Its own tag decides for a plain row, or where tags share a class. */
function tagOfValue({ tagsByPrototype, property }: Union, given: Entries): unknown {
  const value = entityOf(given);
  if (isPlain(value)) return own(value, property);
  for (let prototype: unknown = value; (prototype = Object.getPrototypeOf(prototype));) {
    const tags = tagsByPrototype.get(prototype);
    if (tags) return tags.length === 1 ? tags[0] : tags.find((tag) => tag === value[property]);
  }
  return value[property];
}

function taggedWriter(union: Union, engine: Engine): Convert {
  return (value, run, depth) => {
    if (!isObject(value) || isPromise(value)) return run.mismatch('an object', value);
    const tag = tagOfValue(union, value);
    const member = memberFor(union, tag, run);
    const fields = member && engine.converterOf(member)(value, run, depth);
    if (fields === undefined) return undefined;
    if (!isObject(fields)) return run.mismatch('an object that can carry the tag', fields);
    const plain = { [union.key]: tag, ...fields };
    put(plain, union.key, tag);
    return plain;
  };
}
