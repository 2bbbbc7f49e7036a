import type { FieldDeclaration } from '../declarations/declaration.js';
import { layersOf, plansBelow, plansIn } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { listOf } from '../values/lists.js';
import { isAnswered } from './asker.js';
import type { Question } from './questions.js';

/** The questions that the application must answer for a plan. There may be none, and the plan still wait. */
export function questionsOf(root: Plan): Set<Question> {
  return new Set(allQuestionsOf(root).filter((question) => !isAnswered(question)));
}

/** Whether a plan needs an async call: it asks the application, or has a rule that brings its own answer. */
export function mayWait(root: Plan): boolean {
  return allQuestionsOf(root).length > 0;
}

/** What a plan may ask, at any depth. What a user's code converts by itself cannot be told. */
function allQuestionsOf(root: Plan): Question[] {
  const cores = [...plansIn(root)];
  const layers = [root, ...cores.flatMap(plansBelow)].flatMap(layersOf);
  const askers = layers.flatMap((plan): unknown[] => {
    if (plan.kind === 'wrapper') return listOf(plan.checks?.validate);
    if (plan.kind !== 'model') return [];
    const rules = plan.steps.includes('validate') ? plan.rules.map(({ rule }) => rule) : [];
    return [...rules, ...plan.fields.flatMap(({ declaration, steps }) => askersOf(declaration, steps))];
  });
  return askers.flatMap((asker) => (asker as { question?: Question }).question ?? []);
}

function askersOf({ validate, load }: FieldDeclaration, steps: readonly string[]): unknown[] {
  return [...(steps.includes('check') ? listOf(validate) : []), ...(steps.includes('load') ? [load] : [])];
}
