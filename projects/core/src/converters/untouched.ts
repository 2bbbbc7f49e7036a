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

/** A number as its type was given it, and as it is to be written again. Any other scalar is both at once. */
class Respelt {
  constructor(
    readonly data: unknown,
    readonly spelt: Numeral,
  ) {}
}

/** What was sent for one field, and the plan that read it. The original is a scalar, or a list of them. */
interface Sent {
  readonly plan: Plan;
  readonly original: unknown;
}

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

/** The original of each field that may need one. */
export function sentValuesOf(model: ModelPlan, data: Entries, sent = new Map<FieldPlan, unknown>()): typeof sent {
  for (const field of hasSpellings(data) ? model.fields : changingFieldsOf(model)) {
    const core = coreOf(field.plan);
    if (!field.path.length) sentValuesOf(core as ModelPlan, data, sent);
    if (!isPlainField(field)) continue;
    const path = sentPath(field, data);
    const value = dig(data, path);
    if (value === undefined) continue;
    const isList = core.kind === 'list' && Array.isArray(value);
    const originals = isList
      ? value.map((item, index) => originalOf(item, value, String(index)))
      : [originalOf(value, dig(data, path.slice(0, -1)) as Entries, path.at(-1)!)];
    if (originals.map(speltAs).every((spelt) => spelt instanceof Numeral || Object(spelt) !== spelt))
      sent.set(field, isList ? originals : originals[0]);
  }
  return sent;
}

function originalOf(value: unknown, holder: object, key: string): unknown {
  const spelt = spellingAt(holder, key);
  return spelt ? new Respelt(value, spelt) : value;
}

function speltAs(original: unknown): unknown {
  return original instanceof Respelt ? original.spelt : original;
}

/** Respells the untouched values among those that were written. `write` makes an original fit for the wire. */
export function restoreUntouched(
  { fields }: ModelPlan,
  plain: Entries,
  instance: Entries,
  sent: ReadonlyMap<FieldDeclaration, Sent>,
  run: Run,
  write: (spelt: unknown, run: Run) => unknown,
): void {
  for (const field of fields) {
    const { path, property } = field;
    if (!path.length && isObject(instance[property]))
      restoreUntouched(coreOf(field.plan) as ModelPlan, plain, instance[property], sent, run, write);
    const before = sent.get(field.declaration);
    const written = before && isPlainField(field) ? dig(plain, path) : undefined;
    const isList = Array.isArray(written);
    if (!before || written === undefined || isList !== Array.isArray(before.original)) continue;
    const items = isList ? (written as unknown[]) : [written];
    const originals = listOf(before.original);
    if (originals.every((original, index) => speltAs(original) === items[index])) continue;

    const reader = isList ? (coreOf(before.plan) as Plan & { kind: 'list' }).item : before.plan;
    const spellings = spellingsByValue(reader, originals, run);
    const values = isList ? listOf(instance[property]) : [instance[property]];
    const restored = items.map((item, index) => {
      const spelt = spellings.get(identityOf(values[index]))?.pop();
      return spelt === undefined ? item : write(spelt, run);
    });
    placeAt(plain, path, isList ? restored : restored[0]);
  }
}

/** Reads the originals again, since the instance may never have had their values. Each value's first is at the end. */
function spellingsByValue(plan: Plan, originals: readonly unknown[], { setup }: Run): Map<unknown, unknown[]> {
  const read = setup.plans.engine.converterOf(plan);
  const spellings = new Map<unknown, unknown[]>();
  for (const original of [...originals].reverse()) {
    const trial = new Run(setup);
    const identity = identityOf(read(original instanceof Respelt ? original.data : original, trial, 0));
    if (!trial.count) addTo(spellings, identity, speltAs(original));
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
