// Reading can lose part of what was sent: an offset, microseconds, the code behind a fallback, which marker meant `null`.
// So under `keepUnknown`, a value that is still the one that was read goes back as it came.
import { Run } from '../calls/run.js';
import type { FieldDeclaration } from '../declarations/declaration.js';
import { coreOf, holdsRows, layersOf } from '../plans/inspect.js';
import type { FieldPlan, ModelPlan, Plan } from '../plans/plan.js';
import { isObject, type Entries } from '../values/inspect.js';
import { addTo, listOf } from '../values/lists.js';
import { hasSpellings, Numeral, spellingAt } from '../values/numerals.js';
import { dig, placeAt, sentPath } from './paths.js';

/** A scalar as its type was given it, and as it is to be written again. */
type Original = readonly [data: unknown, spelt: unknown];

/** What was sent for one field: a scalar, or the items of a list. */
interface Sent {
  /** The plan that read each of them. */
  readonly plan: Plan;
  readonly isList: boolean;
  readonly originals: readonly Original[];
}

export type SentValues = Map<FieldDeclaration, Sent>;

/** The kinds whose plain converters give back what they were given. */
const UNCHANGING: readonly Plan['kind'][] = ['string', 'boolean', 'number', 'integer'];

const changingByModel = /* @__PURE__ */ new WeakMap<ModelPlan, readonly FieldPlan[]>();

/** The fields that may be written otherwise than they came, even if no number was sent in a spelling of its own. */
function changingFieldsOf(model: ModelPlan): readonly FieldPlan[] {
  let fields = changingByModel.get(model);
  if (fields) return fields;
  fields = model.fields.filter(
    ({ plan, path }) => !UNCHANGING.includes(plan.kind) || plan.mode.coerces || path.length > 1,
  );
  changingByModel.set(model, fields);
  return fields;
}

export function sentValuesOf(model: ModelPlan, data: Entries, sent?: SentValues): SentValues | undefined {
  for (const field of hasSpellings(data) ? model.fields : changingFieldsOf(model)) {
    const core = coreOf(field.plan);
    if (!field.path.length) sent = sentValuesOf(core as ModelPlan, data, sent);
    if (!isPlainField(field)) continue;
    const path = sentPath(field, data);
    const value = dig(data, path);
    if (value === undefined) continue;
    const isList = core.kind === 'list' && Array.isArray(value);
    const originals = isList
      ? value.map((item, index): Original => [item, spellingAt(value, String(index)) ?? item])
      : [[value, spellingAt(dig(data, path.slice(0, -1)) as Entries, path.at(-1)!) ?? value] as const];
    if (originals.every(([, spelt]) => spelt instanceof Numeral || Object(spelt) !== spelt))
      (sent ??= new Map()).set(field.declaration, { plan: isList ? core.item : field.plan, isList, originals });
  }
  return sent;
}

/** Respells the untouched values among those that were written. `write` makes an original fit for the wire. */
export function restoreUntouched(
  { fields }: ModelPlan,
  plain: Entries,
  instance: Entries,
  sent: SentValues,
  run: Run,
  write: (spelt: unknown, run: Run) => unknown,
): void {
  for (const field of fields) {
    const { path, property } = field;
    if (!path.length && isObject(instance[property]))
      restoreUntouched(coreOf(field.plan) as ModelPlan, plain, instance[property], sent, run, write);
    const before = sent.get(field.declaration);
    const written = before && isPlainField(field) ? dig(plain, path) : undefined;
    if (!before || written === undefined || before.isList !== Array.isArray(written)) continue;
    const items = before.isList ? (written as unknown[]) : [written];
    if (before.originals.every(([, spelt], index) => spelt === items[index])) continue;

    const spellings = spellingsByValue(before, run);
    const values = before.isList ? listOf(instance[property]) : [instance[property]];
    const restored = items.map((item, index) => {
      const spelt = spellings.get(identityOf(values[index]))?.pop();
      return spelt === undefined ? item : write(spelt, run);
    });
    placeAt(plain, path, before.isList ? restored : restored[0]);
  }
}

/** Reads the originals again, since the instance may never have had their values. Each value's first is at the end. */
function spellingsByValue({ plan, originals }: Sent, { setup }: Run): Map<unknown, unknown[]> {
  const read = setup.plans.engine.converterOf(plan);
  const spellings = new Map<unknown, unknown[]>();
  for (const [data, spelt] of [...originals].reverse()) {
    const trial = new Run(setup);
    const identity = identityOf(read(data, trial, 0));
    if (!trial.count) addTo(spellings, identity, spelt);
  }
  return spellings;
}

/** A map would take `-0` for `0`, and tell equal dates apart. */
function identityOf(value: unknown): unknown {
  return Object.is(value, -0) ? '-0' : value instanceof Date ? value.getTime() : value;
}

/** Whether none of the user's code has a say in how a field is spelt. Such code may be there to hide a value. */
function isPlainField({ plan, declaration }: FieldPlan): boolean {
  const { beforeSerialize, afterSerialize, beforeDeserialize } = declaration;
  return !beforeSerialize && !afterSerialize && !beforeDeserialize && isBuiltIn(plan);
}

function isBuiltIn(plan: Plan): boolean {
  const core = coreOf(plan);
  if (layersOf(plan).some(({ kind }) => kind === 'offered')) return false;
  return core.kind === 'list' ? isBuiltIn(core.item) : core.kind !== 'union' && !holdsRows(core);
}
