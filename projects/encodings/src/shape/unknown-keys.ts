import { coreOf, variantsOf, type ModelPlan } from '../../../core/src/internal.js';
import { listOf } from '../../../core/src/values/lists.js';
import type { Shape } from './shape.js';

const namesByModel = /* @__PURE__ */ new WeakMap<ModelPlan, Set<string>>();

/** Whether a key that names no field of this object is an issue. */
export function isStrict(shape: Shape): boolean {
  return modelsOf(shape).some(({ refusesUnknown }) => refusesUnknown);
}

/** Whether a key may name a field of this object in some view or format. Such a key is never merely unknown. */
export function mayBeDeclared(shape: Shape, key: string): boolean {
  return modelsOf(shape).some((model) => namesOf(model).has(withoutNaming(key)));
}

/** The models whose fields an object may have: its own, those flattened into it, or those of a union. */
function modelsOf({ plan }: Pick<Shape, 'plan'>): ModelPlan[] {
  if (plan?.kind !== 'model' && plan?.kind !== 'tagged') return [];
  const inner =
    plan.kind === 'model' ? plan.fields.flatMap((field) => (field.path.length ? [] : field.plan)) : variantsOf(plan);
  const models = inner.flatMap((each) => modelsOf({ plan: coreOf(each) }));
  return plan.kind === 'model' ? [plan, ...models] : models;
}

function namesOf(model: ModelPlan): Set<string> {
  let names = namesByModel.get(model);
  if (!names) {
    const spellings = [...model.declaration.fields].flatMap(([property, field]) =>
      [field, ...Object.values(field.formats ?? {})].flatMap(({ name = property, aliases = [] }) => [name, ...aliases]),
    );
    namesByModel.set(model, (names = new Set(spellings.map((path) => withoutNaming(listOf(path)[0])))));
  }
  return names;
}

function withoutNaming(key: string): string {
  return key.toLowerCase().replace(/^(@?)[^:]*:|[_-]/g, '$1');
}
