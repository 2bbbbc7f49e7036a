// How a tagged union finds the member for a value or for data, and keeps its tag and the member's fields apart.
import type { Behaviour } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert, Run } from '../calls/run.js';
import { dig, placeAt, withValueAt } from '../converters/paths.js';
import { builtInOf, variantsOf, wireFieldsOf } from '../plans/inspect.js';
import type { Literal, Plan, TaggedPlan } from '../plans/plan.js';
import { overlap } from '../plans/wire-keys.js';
import { isObject, isPlain, isPromise, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { entityOf } from '../values/references.js';
import { isLiteral, reportOther } from './enum-of.js';

export interface Union extends TaggedPlan {
  /** The texts of the tags that each member's class stands for. */
  readonly tagsByPrototype: ReadonlyMap<unknown, readonly string[]>;
  /** By a tag's text, the plan that spells it for the member's own field, where that differs. */
  readonly respellings: ReadonlyMap<string, Plan>;
  /** The model for any other tag in a stored value. A request may not choose it, and so has no `fallback`. */
  readonly other: Plan | undefined;
}

interface Tag {
  readonly union: Union;
  readonly value: Literal;
}

/** A model, and the tags that lead to it: one, and one more for each union in a union. */
interface Choice {
  readonly member: Plan;
  readonly tags: readonly Tag[];
}

export function behaviourOfUnion(union: Union): Behaviour {
  return {
    converter: (engine) => (union.mode.writes ? taggedWriter : taggedReader)(union, engine),
    template: 'taggedUnion',
    memberOf: (value) => (isObject(value) ? choose(union, (each) => tagOfValue(each, value))?.member : undefined),
    merge(merger, target, data, run, depth) {
      const held = (each: Union): unknown => (isObject(target.current) ? tagOfValue(each, target.current) : undefined);
      const tagOf = (each: Union): unknown => dig(data, each.path) ?? held(each);
      const choice = choose(union, tagOf, run, (each) => (tagOf(each) === held(each) ? each.other : each.fallback));
      if (!choice) return undefined;
      const isSameMember = choice.tags.every((tag) => String(tag.value) === String(held(tag.union)));
      const into = merger.into(choice.member, isSameMember ? target : { ...target, current: undefined });
      const needsTags = run.keepsTags && !isSameMember;
      const merged = into(forMember(choice, data, run), run, depth);
      return needsTags ? withTags(choice, merged) : merged;
    },
  };
}

/** Follows the tags that `tagOf` finds down to a model. If one leads nowhere, that is reported to `run`. */
function choose(
  union: Union,
  tagOf: (union: Union) => unknown,
  run?: Run,
  fallbackOf = (each: Union): Plan | undefined => each.fallback,
): Choice | undefined {
  const tag = tagOf(union);
  const known = isLiteral(tag) ? union.tags.get(String(tag)) : undefined;
  const isKnown = known !== undefined && (known === tag || typeof tag === 'string');
  const member = isKnown ? union.members.get(String(tag)) : isLiteral(tag) && known === undefined && fallbackOf(union);
  if (!member) {
    if (!run) return undefined;
    const mark = run.count;
    reportOther(run, union.tags.values(), tag === undefined ? 'missing' : 'invalid_value');
    return void run.locate(mark, ...union.path);
  }
  const tags = [{ union, value: known ?? (tag as Literal) }];
  const inner = builtInOf(member);
  if (inner.kind !== 'tagged') return { member, tags };
  const choice = choose(inner as Union, tagOf, run, fallbackOf);
  return choice && { member: choice.member, tags: [...tags, ...choice.tags] };
}

/** Whether a member reads data with this tag as it is, when the tag was sent just as it is written. */
export function isSeenAsSent({ path, respellings }: Union, text: string, member: Plan): boolean {
  const model = builtInOf(member);
  if (model.kind !== 'model') return model.kind !== 'tagged';
  const mindsKeys = model.refusesUnknown || !!model.reserved;
  return !respellings.has(text) && (!mindsKeys || wireFieldsOf(model).some((field) => overlap(field.path, path)));
}

/** A member that reads a tag gets it as its field expects it. One that does not, and minds other keys, must not see it. */
function forMember({ member, tags }: Choice, data: Entries, run: Run): Entries {
  const model = builtInOf(member);
  if (model.kind !== 'model') return data;
  for (const { union, value } of tags) {
    const { path, respellings } = union;
    const sent = dig(data, path);
    const respelling = respellings.get(String(value));
    if (sent === undefined || (sent === value && isSeenAsSent(union, String(value), member))) continue;
    if (wireFieldsOf(model).some((field) => overlap(field.path, path))) {
      data = withValueAt(
        data,
        path,
        respelling ? run.setup.plans.engine.converterOf(respelling)(value, run, 0) : value,
      );
    } else if (model.refusesUnknown || model.reserved) {
      data = withValueAt(data, path, undefined);
    }
  }
  return data;
}

/** Gives a new member the tags that it has no field for. */
function withTags({ tags }: Choice, member: unknown): unknown {
  for (const { union, value } of tags) {
    if (isObject(member) && member[union.property] === undefined) Reflect.set(member, union.property, value);
  }
  return member;
}

function taggedReader(union: Union, engine: Engine): Convert {
  return (data, run, depth) => {
    if (!isObject(data) || isPromise(data)) return run.mismatch('an object', data);
    const choice = choose(union, ({ path }) => dig(data, path), run);
    const value = choice && engine.converterOf(choice.member)(forMember(choice, data, run), run, depth);
    return choice && run.keepsTags ? withTags(choice, value) : value;
  };
}

function taggedWriter(union: Union, engine: Engine): Convert {
  return (value, run, depth) => {
    if (!isObject(value) || isPromise(value)) return run.mismatch('an object', value);
    const choice = choose(union, (each) => tagOfValue(each, value), run);
    const fields = choice && engine.converterOf(choice.member)(value, run, depth);
    if (!choice || fields === undefined) return undefined;
    if (!isObject(fields)) return run.mismatch('an object that can carry the tag', fields);

    // Tags come first, unless the keys are in the order in which they were read.
    const model = builtInOf(choice.member);
    const leading = choice.tags.filter((tag) => !(model.kind === 'model' && model.keeping && tag.union.key in fields));
    const plain: Entries = {};
    for (const tag of leading) put(plain, tag.union.key, undefined);
    for (const key of Object.keys(fields)) put(plain, key, fields[key]);
    for (const tag of choice.tags) placeAt(plain, tag.union.path, tag.value);
    return plain;
  };
}

function prototypesOf(member: Plan): unknown[] {
  const plan = builtInOf(member);
  if (plan.kind === 'tagged') return variantsOf({ ...plan, fallback: (plan as Union).other }).flatMap(prototypesOf);
  return [
    (plan.kind === 'model' ? plan.declaration.class : plan.kind === 'foreign' ? plan.class : undefined)?.prototype,
  ];
}

export function tagsByPrototypeOf(members: ReadonlyMap<string, Plan>): Map<unknown, string[]> {
  const tags = new Map<unknown, string[]>();
  for (const [tag, member] of members) {
    for (const prototype of new Set(prototypesOf(member))) tags.set(prototype, [...(tags.get(prototype) ?? []), tag]);
  }
  return tags;
}

/** An instance goes by its nearest class in the union. Its own tag decides for a plain row, or where tags share a class. */
function tagOfValue({ tagsByPrototype, property, path, tags, other }: Union, given: Entries): unknown {
  const value = entityOf(given);
  if (isPlain(value)) return path.length > 1 && !(property in value) ? dig(value, path) : own(value, property);
  const [ofOther] = other ? prototypesOf(other) : [];
  for (let prototype: unknown = value; (prototype = Object.getPrototypeOf(prototype));) {
    const texts = tagsByPrototype.get(prototype);
    if (prototype === ofOther && isLiteral(value[property]) && !tags.has(String(value[property])))
      return value[property];
    if (texts) return texts.length === 1 ? texts[0] : texts.find((text) => text === String(value[property]));
    if (prototype === ofOther) return undefined;
  }
  return value[property];
}
