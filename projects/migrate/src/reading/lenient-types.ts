// Types for what the pipe accepts and our built-in ones do not. Each keeps the kind, and so the schema, of one of those.
import { integer, taggedUnion, type Type } from '../../../core/src/index.js';
import { behaving, copyOf, behaviourOf, convertItems, descriptor, type Convert } from '../../../core/src/internal.js';
import { isObject, isPlain } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { adjusted } from '../types/adjusted.js';

/** `@IsInt` does not stop at 2^53. */
export const anyInteger = /* @__PURE__ */ adjusted(
  integer,
  'integer',
  (read) => (value, run, depth) => (Number.isInteger(value) ? value : read(value, run, depth)),
);

/** `@Type(() => Date)` takes what `new Date` does, such as a time without an offset. */
export const anyDate = /* @__PURE__ */ adjusted(Date, 'date', (read) => (value, run, depth) => {
  if (typeof value !== 'string' && typeof value !== 'number') return read(value, run, depth);
  const date = new Date(value);
  return Number.isNaN(date.getTime()) ? run.report('invalid_value', 'Expected a valid date.') : date;
});

/** Any JSON value, less the keys through which the pipe fears for a prototype. */
export const anyJson = /* @__PURE__ */ adjusted(
  Object,
  'dynamic',
  (read) => (value, run, depth) => withoutPrototypeKeys(read(value, run, depth)),
);

function withoutPrototypeKeys(copy: unknown): unknown {
  if (isPlain(copy)) for (const key of ['__proto__', 'constructor', 'prototype']) delete copy[key];
  if (isPlain(copy) || Array.isArray(copy)) Object.values(copy).forEach(withoutPrototypeKeys);
  return copy;
}

/** For `@Type(() => Number)` and `String`. Unlike `coerce`, it takes no blank text for missing, as the pipe does not. */
export function converted(type: Type): Type {
  return descriptor((planner) => {
    const plan = planner.plan(type);
    const coercing = planner.with({ mode: planner.mode.coercing }).plan(type);
    if (plan === coercing || plan.kind === 'offered') return plan;
    return behaving(copyOf(plan), { converter: (engine) => engine.converterOf(coercing) });
  });
}

/** A list whose items may be lists again, since nothing tells `Cell[][]` from `Cell[]`. */
export function listsOf(item: Type): Type {
  return descriptor((planner) => {
    const plan = planner.plan([item]);
    if (plan.kind !== 'list') return plan;
    return behaving(copyOf(plan), {
      converter(engine) {
        const [readList, readItem] = [plan, plan.item].map((each) => engine.converterOf(each));
        const read: Convert = (value, run, depth) =>
          Array.isArray(value) ? convertItems(value, read, run, depth) : readItem(value, run, depth);
        return (value, run, depth) => (Array.isArray(value) ? read : readList)(value, run, depth);
      },
    });
  });
}

/** A discriminator. Data without a known tag is read as `base`, and unless the tag is kept, no member gets to see it. */
export function discriminated(tag: string, members: Record<string, Type>, base: Type, keepsTag: boolean): Type {
  const union = taggedUnion(tag, members);
  return descriptor((planner) => {
    const plan = planner.plan(union);
    if (plan.kind !== 'tagged') return plan;
    const fallback = planner.planItem(base);
    return behaving(copyOf(plan), {
      ...behaviourOf(plan),
      template: undefined,
      converter: (engine) => (data, run, depth) => {
        const member = isObject(data) ? plan.members.get(own(data, plan.key) as string) : undefined;
        if (keepsTag || !isPlain(data)) return engine.converterOf(member ? plan : fallback)(data, run, depth);
        const { [plan.key]: sent, ...rest } = data;
        return engine.converterOf(member ?? fallback)(rest, run, depth);
      },
    });
  });
}
