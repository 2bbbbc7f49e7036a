// Puts back what `JSON.parse` rounded. The text is parsed a second time with those numbers in quotes, and where one
// reading has a number and the other a string, the string is that number's digits. No input can fake that.
import { coreOf, type Plan } from '../plans/plan.js';
import { MAX_BIGINT_DIGITS } from '../scalars/scalars.js';
import { isObject, type Entries } from '../values/inspect.js';
import { own, put } from '../values/keys.js';
import { keepsDigits } from '../values/text.js';

const INTEGER = /^-?\d+$/;

/** Whether a JSON number is one that a double cannot be trusted with. */
export function isInexact(numeral: string): boolean {
  if (!INTEGER.test(numeral)) return !keepsDigits(numeral);
  return numeral.replace('-', '').length <= MAX_BIGINT_DIGITS && !Number.isSafeInteger(Number(numeral));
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
      if (isRounded) put(target, key, restored(value as number, digits[key] as string, here, coerces));
      else pending.push([value as Entries, digits[key] as Entries, here]);
    }
  }
  return root.value;
}

function restored(rounded: number, numeral: string, declared: readonly Declared[], coerces: boolean): unknown {
  if (INTEGER.test(numeral)) return BigInt(numeral);
  const plans = declared.filter(({ path }) => !path.length).flatMap(({ plan }) => membersOf(plan));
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
        return member.fields
          .filter((field) => !field.steps.includes('beforeDeserialize'))
          .flatMap((field) => [field.path, ...field.aliases].flatMap((path) => inside(field.plan, path)));
      case 'tagged':
        return isObject(holder) ? inside(member.members.get(own(holder, member.key) as string), []) : [];
      case 'tuple':
        return inside(member.items[Number(key)]);
      default:
        return 'item' in member ? inside(member.item) : [];
    }
  });
}
