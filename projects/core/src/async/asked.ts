import type { FieldDeclaration } from '../declarations/declaration.js';
import { layersOf, plansBelow, plansIn } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { listOf } from '../values/lists.js';
import type { Question } from './questions.js';

/** The questions that a plan may ask, at any depth. What a user's code converts by itself cannot be told. */
export function questionsOf(root: Plan): Set<Question> {
  const cores = [...plansIn(root)];
  const layers = [root, ...cores.flatMap(plansBelow)].flatMap(layersOf);
  const askers = layers.flatMap((plan): unknown[] => {
    if (plan.kind === 'wrapper') return listOf(plan.checks?.validate);
    if (plan.kind !== 'model') return [];
    const rules = plan.steps.includes('validate') ? plan.rules.map(({ rule }) => rule) : [];
    return [...rules, ...plan.fields.flatMap(({ declaration, steps }) => askersOf(declaration, steps))];
  });
  return new Set(askers.flatMap((asker) => (asker as { question?: Question }).question ?? []));
}

function askersOf({ validate, load }: FieldDeclaration, steps: readonly string[]): unknown[] {
  return [...(steps.includes('check') ? listOf(validate) : []), ...(steps.includes('load') ? [load] : [])];
}
