// A subclass may declare a field anew with another type. Under the parent's type, the field shows only what both do.
import { declarationOf, type ModelDeclaration } from '../declarations/declaration.js';
import { isThunk, type Class, type Type } from '../declarations/type.js';
import { descriptor } from './descriptor.js';
import { coreOf, holdsRows, plansBelow } from './inspect.js';
import type { Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

/** The parent's type, less what the heir's hides. It is nothing if there is no telling what that is. */
export function narrowed(planner: TypePlanner, parent: Type, heir: Type): Type | undefined {
  if (isThunk(parent)) return narrowed(planner, parent(), heir);
  if (isThunk(heir)) return narrowed(planner, parent, heir());
  if (Array.isArray(parent) && Array.isArray(heir)) {
    const item = narrowed(planner, parent[0] as Type, heir[0] as Type);
    return item && [item];
  }
  const [wide, narrow] = [planner.plan(parent), planner.plan(heir)];
  if (parent === heir || !holdsRows(wide) || !holdsRows(narrow)) return parent;
  if (parent === Object) return heir;
  const [model, other] = [
    modelsByType.get(parent as object) ?? declarationOf(parent as Class),
    declarationOf(heir as Class),
  ];
  if (model && other) return guardedBy(model, other);

  // An instance of a subclass brings its own guards.
  const isCovered = (type: Class): boolean =>
    classesIn(wide).some((base) => type === base || type.prototype instanceof base);
  return classesIn(narrow).every(isCovered) ? parent : undefined;
}

/** The classes that a plan's values or their items may have. */
function classesIn(outer: Plan): Class[] {
  const plan = coreOf(outer);
  return plan.kind === 'model' ? [plan.declaration.class] : plansBelow(plan).flatMap(classesIn);
}

/** Models may hold each other, so each pair has one type. */
const typesByPair = /* @__PURE__ */ new WeakMap<ModelDeclaration, WeakMap<ModelDeclaration, Type>>();
const modelsByType = /* @__PURE__ */ new WeakMap<object, ModelDeclaration>();

function guardedBy(model: ModelDeclaration, heir: ModelDeclaration): Type {
  const types = typesByPair.get(model) ?? new WeakMap<ModelDeclaration, Type>();
  typesByPair.set(model, types);
  if (!types.has(heir)) {
    const guarded = { ...model, expose: heir.expose && model.expose, heirs: [...(model.heirs ?? []), heir] };
    const type = descriptor((planner) => planner.planAs(guarded));
    modelsByType.set(type, guarded);
    types.set(heir, type);
  }
  return types.get(heir)!;
}
