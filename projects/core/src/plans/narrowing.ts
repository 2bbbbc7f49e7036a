// A subclass may declare a field anew with another type. Under the parent's type, the field shows only what both do.
import { BOUND, type DataMapper } from '../declarations/data-mapper.js';
import type { ModelDeclaration } from '../declarations/declaration.js';
import type { Class, Type } from '../declarations/type.js';
import { descriptor } from './descriptor.js';
import { coreOf, holdsRows, plansBelow } from './inspect.js';
import type { Plan } from './plan.js';
import type { TypePlanner } from './type-planner.js';

/** The parent's type, less what the heir's hides. It is nothing if there is no telling what that is. */
export function narrowed(outer: TypePlanner, parent: Type, heir: Type): Type | undefined {
  const planner = outer.with({ narrower: undefined });
  const [wide, narrow] = [planner.plan(parent), planner.plan(heir)];
  if (wide === narrow || !holdsRows(narrow)) return parent;
  const [wideParts, narrowParts] = [partsOf(wide), partsOf(narrow)];

  // A mapper of a registry has models inside. Any other may mask its value, but older programs do not expect that to count.
  const mayHide = (mapper: DataMapper): boolean => BOUND in mapper || planner.site.settings.strict;
  const mappers = mappersAmong(wideParts);
  if (mappersAmong(narrowParts).some((mapper) => !mappers.includes(mapper) && mayHide(mapper))) return undefined;

  const [models, others] = [modelsAmong(wideParts), modelsAmong(narrowParts)];
  if (!others.length) return parent;
  if (mappers.some(mayHide)) return undefined;
  if (!models.length) return wideParts.some(({ kind }) => kind === 'dynamic') ? heir : parent;

  const narrower = new Map<Class, ModelDeclaration>();
  for (const other of others.filter((other) => !models.some((model) => model.class === other.class))) {
    const model =
      models.length === 1 ? models[0] : models.find((model) => other.class.prototype instanceof model.class);
    if (!model) return undefined;
    narrower.set(model.class, guardedBy(narrower.get(model.class) ?? model, other));
  }
  if (!narrower.size) return parent;
  return descriptor((inner, self) => {
    const { typeArguments, narrower: ofLaterHeir = [] } = inner.site;
    const all = new Map([...narrower, ...ofLaterHeir]);
    // With type arguments, no plan is looked up by its descriptor.
    const plan = inner.with({ narrower: all, typeArguments: typeArguments ?? {} }).plan(parent);
    return Object.assign(plan, { origin: { type: self, typeArguments } });
  });
}

/** The plans of a type's values and their items, down to the nearest models. */
function partsOf(outer: Plan): Plan[] {
  const plan = coreOf(outer);
  return plan.kind === 'model' ? [plan] : [plan, ...plansBelow(plan).flatMap(partsOf)];
}

function modelsAmong(plans: readonly Plan[]): ModelDeclaration[] {
  return [...new Set(plans.flatMap((plan) => (plan.kind === 'model' ? plan.declaration : [])))];
}

function mappersAmong(plans: readonly Plan[]): DataMapper[] {
  return plans.flatMap((plan) => (plan.kind === 'mapper' ? plan.mapper : []));
}

/** Models may hold each other, so each pair has one declaration. */
const declarationsByPair = /* @__PURE__ */ new WeakMap<ModelDeclaration, WeakMap<ModelDeclaration, ModelDeclaration>>();

function guardedBy(model: ModelDeclaration, heir: ModelDeclaration): ModelDeclaration {
  const known = declarationsByPair.get(model) ?? new WeakMap<ModelDeclaration, ModelDeclaration>();
  declarationsByPair.set(model, known);
  if (!known.has(heir)) {
    known.set(heir, { ...model, expose: heir.expose && model.expose, heirs: [...(model.heirs ?? []), heir] });
  }
  return known.get(heir)!;
}
