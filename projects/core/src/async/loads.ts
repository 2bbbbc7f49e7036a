// A loaded field reserves its key and defers. Once the value is there, the field goes on along its steps, into the object
// that its path leads to. That may defer more, so each level takes one round.
import type { Mask } from '../calls/mask.js';
import type { Run } from '../calls/run.js';
import { attempt, start } from '../calls/user-code.js';
import { FieldWalk } from '../converters/fields.js';
import { placeAt } from '../converters/paths.js';
import type { StepMaker } from '../converters/steps.js';
import { refuseAt, refuseValue } from '../errors/refuse.js';
import type { FieldPlan } from '../plans/plan.js';
import { computeWith } from '../rows/getters.js';
import { traitsOf, type Traits } from '../rows/traits.js';
import type { Entries } from '../values/inspect.js';
import { Inquiry, isDeferred, RESERVED, skipsQuestions, type Asker, type Deferred } from './asker.js';
import type { Question } from './questions.js';

/** A field that waits for its value, with all that it takes to go on. */
interface Load extends Deferred {
  readonly field: FieldPlan;
  readonly walk: FieldWalk;
  readonly source: Entries;
  readonly depth: number;
  readonly mask: Mask | undefined;
}

/** What a field waits for if it has no key, and if its source lacks a column of the key. */
const [NOTHING, UNKNOWN] = [0, 1].map(() => Object.assign(new Inquiry({ name: '' }, undefined), { isAsked: true }));

export function loadingStep(question: Question, keyOf: (source: unknown) => unknown): StepMaker {
  return (field, engine) => {
    let walk: FieldWalk | undefined;
    return (_, source, plain, run, depth) => {
      if (source[field.property] !== undefined) return source;
      if (skipsQuestions(run)) return undefined;
      const asker = run.asking as Asker | undefined;
      if (asker?.writer !== run) refuseValue(whyNotLoaded(question, !!asker));

      const key = attempt(run, depth, 'The by of a lookup', () => keyOfSource(field, keyOf, source, run));
      const inquiry = key === undefined ? UNKNOWN : key === null ? NOTHING : asker.inquire(question, key, run);
      if (!inquiry) return undefined;
      placeAt(plain, field.path, RESERVED);
      walk ??= new FieldWalk(field, engine);
      const load: Load = { code: '', path: [], message: '', inquiry, field, walk, source, depth, mask: run.mask };
      return void run.defer(load);
    };
  };
}

function whyNotLoaded({ name }: Question, isNested: boolean): string {
  return isNested
    ? `is loaded from '${name}', but a serializer, hook or mapper writes it and cannot wait. Give the source its value.`
    : `is loaded from '${name}'. Use writeAsync, give the source its value, or skip it with validate: 'sync' in the context.`;
}

/** The key, `null` if there is none, or nothing if `keyOf` reads what the source lacks. Half a key would load another's value. */
function keyOfSource({ home }: FieldPlan, keyOf: (source: unknown) => unknown, source: Entries, run: Run): unknown {
  const traits = traitsOf(home);
  const isThere = ({ property, isRequired, isAccessor }: Traits['columns'][number]): boolean =>
    !isRequired || isAccessor || source[property] !== undefined || !!traits.fields.get(property)!.load;
  if (source instanceof traits.class && traits.columns.every(isThere)) return keyOf(source) ?? null;
  return computeWith(home, source, (seen) => keyOf(seen) ?? null, run);
}

/** Loads what a run has deferred, and puts it into what the run has written. It stops at the first level with an issue. */
export async function settleLoads(asker: Asker, run: Run, written: unknown): Promise<void> {
  while (run.count && !run.faults) {
    const loads = run.issues as Load[];
    await asker.ask([loads]);
    run.replaceIssues([]);
    start(() => loads.every((load) => (goOn(load, written, run), !run.halted)), undefined, run);
  }
  if (run.faults) run.replaceIssues(run.issues!.filter((issue) => !isDeferred(issue)));
}

function goOn({ path, inquiry, field, walk, source, depth, mask }: Load, written: unknown, run: Run): void {
  const pathOfModel = path.slice(0, -field.path.length);
  const plain = objectAt(written, pathOfModel);
  const value = valueLoaded(field, inquiry);
  const mark = run.count;
  run.mask = mask;
  try {
    // The step after `load` has found the value, as far as those after that can tell.
    const placed = walk.resume(field.steps.indexOf('load') + 2, value, source, plain, run, depth, mark);
    if (placed === undefined) removeAt(plain, field.path);
  } catch (error) {
    refuseAt(`${field.owner.name}.${field.property}`, error);
    throw error;
  }
  if (run.count !== mark) run.locate(mark, ...pathOfModel);
}

export function valueLoaded({ plan }: FieldPlan, inquiry: Inquiry): unknown {
  return inquiry.reply ?? (plan.kind === 'nullable' && inquiry !== UNKNOWN ? null : undefined);
}

function objectAt(root: unknown, path: Load['path']): Entries {
  return path.reduce((holder: Entries, key) => holder[key] as Entries, root as Entries);
}

/** Gives a reserved key up, and the wrappers of a nested name that held only that. */
function removeAt(plain: Entries, [key, ...rest]: readonly string[]): void {
  if (rest.length) removeAt(plain[key] as Entries, rest);
  if (!rest.length || !Object.keys(plain[key] as Entries).length) delete plain[key];
}
