import type { Convert, Run } from '../closures/run.js';
import { declaredFields } from '../plan/model.js';
import {
  builtInOf,
  converterOf,
  WRITE,
  type ForeignPlan,
  type ModelPlan,
  type Plan,
  type TaggedPlan,
} from '../plan/plan.js';
import type { Scope } from '../plan/scope.js';
import { pathOf } from '../plan/wire-keys.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { entityOf } from '../values/references.js';
import { oneOf } from './enum-of.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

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
  return descriptor((scope, self) => {
    const members = new Map(Object.entries(types).map(([value, type]) => [value, scope.planItem(type)]));
    scope.refuse(!members.size && 'has a tagged union without members.');
    const spellings = [...members].map(([value, member]) => spellingOf(scope, tag, value, member));
    const [{ key, property }] = spellings;
    scope.refuse(
      spellings.some((spelling) => spelling.key !== key) &&
        `has a tagged union whose members spell '${tag}' differently. Give them one naming, or one name for it.`,
    );
    const plan: TaggedPlan = {
      kind: 'tagged',
      name: 'Union',
      mode: scope.mode,
      key,
      property,
      members,
      tagsByPrototype: groupByPrototype(members),
      build: scope.mode & WRITE ? buildWriter : buildReader,
      memberOf: (value) => (isObject(value) ? members.get(tagOfValue(plan, value) as string) : undefined),
      merge: (patch, target, data, run, depth) => {
        const held = isObject(target.current) ? tagOfValue(plan, target.current) : undefined;
        const sent = own(data, key) ?? held;
        const member = memberFor(plan, sent, run);
        if (!member) return undefined;
        const current = sent === held ? target.current : undefined;
        return patch.into(member, { ...target, current })(forMember(plan, member, data), run, depth);
      },
    };
    return scope.offer(self, plan);
  });
}

function spellingOf(scope: Scope, tag: string, value: string, member: Plan): { key: string; property: string } {
  const model = builtInOf(member);
  if (model.kind === 'foreign') return { key: tag, property: tag };
  scope.refuse(model.kind !== 'model' && `has a tagged union whose member '${value}' is not a class.`);
  const { declaration } = model as ModelPlan;
  const fields = declaredFields(scope, declaration);
  const field = fields.find(({ property, name }) => property === tag || name === tag) ?? { property: tag };
  const path = pathOf(scope, declaration, field);
  scope.refuse(path.length > 1 && 'has a tagged union whose tag is a nested path.');
  return { key: path[0], property: field.property };
}

function memberFor({ members, key }: TaggedPlan, tag: unknown, run: Run): Plan | undefined {
  const code = tag === undefined ? 'missing' : 'invalid_value';
  return members.get(tag as string) ?? run.add({ code, path: [key], message: oneOf(members.keys()) });
}

/** The tag is the union's, so a member that minds other keys and does not read it must not see it. */
function forMember({ key }: TaggedPlan, member: Plan, data: Entries): Entries {
  const model = builtInOf(member);
  if (model.kind !== 'model' || !(model.strict || model.reserved)) return data;
  if (model.fields!.some((field) => field.path[0] === key)) return data;
  const { [key]: tag, ...rest } = data;
  return rest;
}

function buildReader(plan: TaggedPlan): Convert {
  return (data, run, depth) => {
    if (!isObject(data) || isPromise(data)) return run.mismatch('an object', data);
    const member = memberFor(plan, own(data, plan.key), run);
    return member && converterOf(member)(forMember(plan, member, data), run, depth);
  };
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
function tagOfValue({ tagsByPrototype, property }: TaggedPlan, given: Entries): unknown {
  const value = entityOf(given);
  if (isPlain(value)) return own(value, property);
  for (let prototype: unknown = value; (prototype = Object.getPrototypeOf(prototype));) {
    const tags = tagsByPrototype.get(prototype);
    if (tags) return tags.length === 1 ? tags[0] : tags.find((tag) => tag === value[property]);
  }
  return value[property];
}

function buildWriter(plan: TaggedPlan): Convert {
  return (value, run, depth) => {
    if (!isObject(value) || isPromise(value)) return run.mismatch('an object', value);
    const tag = tagOfValue(plan, value);
    const member = memberFor(plan, tag, run);
    const fields = member && converterOf(member)(value, run, depth);
    if (fields === undefined) return undefined;
    if (!isObject(fields)) return run.mismatch('an object that can carry the tag', fields);
    const plain = { [plan.key]: tag, ...fields };
    put(plain, plan.key, tag);
    return plain;
  };
}
