// Puts back what `JSON.parse` rounded. The text is parsed a second time with those numbers in quotes, and where one
// reading has a number and the other a string, the string is that number's digits. No input can fake that.
import { dig } from '../converters/paths.js';
import { coreOf, plansIn, wireFieldsOf } from '../plans/inspect.js';
import type { Plan } from '../plans/plan.js';
import { MAX_BIGINT_DIGITS } from '../scalars/scalars.js';
import type { Entries } from '../values/inspect.js';
import { put } from '../values/keys.js';
import { noteSpelling, Numeral } from '../values/numerals.js';
import { keepsDigits } from '../values/text.js';

const INTEGER = /^-?\d+$/;

/** Whether a JSON number is one that a double cannot be trusted with. */
export function isInexact(numeral: string): boolean {
  if (!INTEGER.test(numeral)) return !keepsDigits(numeral);
  return numeral.replace('-', '').length <= MAX_BIGINT_DIGITS && !Number.isSafeInteger(Number(numeral));
}

/** Whether a JSON number is one that would not be written again as it is, or that could pass for a rounded one. */
export function isRespelt(numeral: string): boolean {
  const number = Number(numeral);
  return String(number) !== numeral || Math.abs(number) > Number.MAX_SAFE_INTEGER;
}

/** Whether a JSON number is inexact, and its double a whole number. */
export function passesForInteger(numeral: string): boolean {
  const number = Number(numeral);
  return (Number.isInteger(number) || !Number.isFinite(number)) && isInexact(numeral);
}

/** Which numbers must be kept from rounding: those that end up whole, long fractions too, or all, digit for digit. */
type Need = 'integers' | 'fractions' | 'all';

const needsByPlan = /* @__PURE__ */ new WeakMap<Plan, Need>();

/** The most that anything needs that a plan reads, at any depth. */
export function digitsNeededBy(root: Plan): Need {
  let need = needsByPlan.get(root);
  if (need) return need;
  const needs = new Set([...plansIn(root)].map(ownNeedOf));
  need = needs.has('all') ? 'all' : needs.has('fractions') ? 'fractions' : 'integers';
  needsByPlan.set(root, need);
  return need;
}

function ownNeedOf(plan: Plan): Need {
  if ((plan.kind === 'leaf' && plan.takesDigits) || (plan.kind === 'model' && plan.keeping)) return 'all';
  const mindsFractions = plan.kind === 'string' ? plan.mode.coerces : plan.kind === 'enum' && plan.name !== 'string';
  return mindsFractions ? 'fractions' : 'integers';
}

/** What is declared for a place: a plan, at `path` below it where a field's name is a path. */
interface Declared {
  readonly plan: Plan;
  readonly path: readonly string[];
}

export function restoreNumbers(rounded: unknown, quoted: unknown, plan: Plan | undefined, coerces: boolean): unknown {
  const root = { value: rounded };
  const pending: [Entries, Entries, Declared[]][] = [
    [root, { value: quoted }, plan ? [{ plan, path: ['value'] }] : []],
  ];
  for (const [target, digits, declared] of pending) {
    for (const key of Object.keys(target)) {
      const value = target[key];
      const isRounded = typeof value !== typeof digits[key];
      if (!isRounded && (typeof value !== 'object' || value === null)) continue;
      const here = declared.flatMap((place) => declaredAt(place, target, key));
      if (isRounded) {
        noteSpelling(target, key, digits[key] as string);
        put(target, key, restored(value as number, digits[key] as string, here, coerces));
      } else pending.push([value as Entries, digits[key] as Entries, here]);
    }
  }
  return root.value;
}

function restored(rounded: number, numeral: string, declared: readonly Declared[], coerces: boolean): unknown {
  const plans = declared.filter(({ path }) => !path.length).flatMap(({ plan }) => membersOf(plan));
  if (plans.some((plan) => plan.kind === 'leaf' && plan.takesDigits)) return new Numeral(numeral);
  if (!isInexact(numeral)) return rounded;
  if (INTEGER.test(numeral)) return BigInt(numeral);
  if (plans.some(({ kind }) => kind === 'number')) return rounded;
  // Rounding may have made a whole number of a fraction. `NaN` is refused in its place, with its path.
  if (plans.some(({ kind }) => kind === 'integer' || kind === 'bigint' || kind === 'enum')) return NaN;
  return plans.some(({ kind, mode }) => kind === 'string' && (coerces || mode.coerces)) ? numeral : rounded;
}

function membersOf(outer: Plan): Plan[] {
  const plan = coreOf(outer);
  return plan.kind === 'union' ? plan.members.flatMap(membersOf) : [plan];
}

function declaredAt({ plan, path }: Declared, holder: Entries, key: string): Declared[] {
  if (path.length) return path[0] === key ? [{ plan, path: path.slice(1) }] : [];
  return membersOf(plan).flatMap((member) => {
    const inside = (plan: Plan | undefined, path: readonly string[] = [key]): Declared[] =>
      plan ? declaredAt({ plan, path }, holder, key) : [];
    switch (member.kind) {
      case 'model':
        // A hook is written for what `JSON.parse` gives.
        return wireFieldsOf(member)
          .filter((field) => !field.steps.includes('beforeDeserialize'))
          .flatMap((field) => [field.path, ...field.aliases].flatMap((path) => inside(field.plan, path)));
      case 'tagged':
        return inside(member.members.get(String(dig(holder, member.path))) ?? member.fallback, []);
      case 'tuple':
        return inside(member.items[Number(key)]);
      default:
        return 'item' in member ? inside(member.item) : [];
    }
  });
}
