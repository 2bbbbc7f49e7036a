// Under `keepUnknown`, core keeps a model's undeclared keys. Columns, pairs and elements are not keys: they may be
// blank or repeated, and their order counts. So they travel together, under one key of the model's data.
import type { FormatOptions, Mapper } from '../../../core/src/index.js';
import { boundOf, coreOf, variantsOf, type ModelPlan, type Plan } from '../../../core/src/internal.js';
import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { own } from '../../../core/src/values/keys.js';
import { ANY, fieldsOf, itemOf, type Shape } from '../shape/shape.js';

const KEY = '#layout';

type KnownKeys = NonNullable<ModelPlan['keeping']>['declared'];

/** What an encoding keeps of one model's text. No input can spell an instance of a class, so none can forge one. */
export abstract class Remnant {
  /** Hands it to core, along with the data of its model. */
  attachTo(data: Entries): void {
    data[KEY] = this;
  }

  /** A hook that turns its model's data into JSON text must not put this there. */
  toJSON(): undefined {
    return undefined;
  }
}

/** Remnants by the objects that they were taken from. */
export type Remnants = ReadonlyMap<unknown, Remnant>;

const NONE: Remnants = /* @__PURE__ */ new Map();

/** The models that a plan may turn out to be. */
export function modelsOf(outer: Plan | undefined): ModelPlan[] {
  const plan = outer && coreOf(outer);
  if (plan?.kind === 'tagged') return variantsOf(plan).flatMap(modelsOf);
  return plan?.kind === 'model' ? [plan] : [];
}

/** Whether this is a model whose unknown content is kept, rather than dropped or refused. */
export function keeps({ plan }: Shape): boolean {
  const models = modelsOf(plan);
  return (
    models.length > 0 &&
    models.every(({ keeping, refusesUnknown, mode }) => keeping && (mode.writes || !refusesUnknown))
  );
}

export function formatOptionsOf(mapper: Mapper<unknown>): FormatOptions {
  const { plans, format } = boundOf(mapper).setup;
  return own(plans.planner.settings.formats, format) ?? {};
}

/** Whether anything may be kept of what this mapper reads. Nothing is kept of a request or a partial body. */
export function keepsWhatItReads(mapper: Mapper<unknown>): boolean {
  const { setup, reading } = boundOf(mapper);
  return !!formatOptionsOf(mapper).keepUnknown && !setup.isRequest && !reading.isPartial;
}

/** Takes every remnant out of written data. Those of values whose type is not declared are dropped. */
export function takeRemnants(data: unknown, root: Shape, mapper: Mapper<unknown>): Remnants {
  if (!formatOptionsOf(mapper).keepUnknown) return NONE;
  const remnants = new Map<unknown, Remnant>();

  function take(value: unknown, shape: Shape, wrappers?: KnownKeys | null): void {
    if (Array.isArray(value)) return value.forEach((item, index) => take(item, itemOf(shape, index)));
    if (!isObject(value)) return;
    const remnant = value[KEY];
    if (remnant instanceof Remnant) {
      delete value[KEY];
      if (keeps(shape)) remnants.set(value, remnant);
    }
    const fields = fieldsOf(shape, (tag) => value[tag]);
    const trees = wrappers ? [wrappers] : modelsOf(shape.plan).map(({ keeping }) => keeping?.declared);
    for (const [key, item] of Object.entries(value)) {
      const inner = trees.map((tree) => tree?.get(key)).find(Boolean);
      take(item, fields.get(key) ?? shape.rest ?? ANY, inner);
      // Core puts back the wrapper of a nested name even when nothing is left in it, which must not be written.
      if (inner && isObject(item) && !Object.keys(item).length) delete value[key];
    }
  }

  take(data, root);
  return remnants;
}
