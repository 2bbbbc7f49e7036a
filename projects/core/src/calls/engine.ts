import type { Plan } from '../plans/plan.js';
import type { Convert } from './run.js';

/** Turns plans into converters. A registry has one, and each converter is built with it. */
export interface Engine {
  converterOf(this: void, plan: Plan): Convert;
  /** A converter that gives JSON text directly, if the engine has such. */
  textWriterOf?(this: void, plan: Plan): Convert;
  /** A writer for the untyped lists whose first item has this plan, if the engine has such. */
  listWriterOf?(this: void, first: Plan): Convert;
}

/** Converters are built inside each other up to this depth. Those further down wait for their first call. */
const MAX_BUILDING_DEPTH = 24;
let buildingDepth = 0;

/** The converter that a plan keeps in `slot`, built on first use. */
export function keptIn(
  plan: Plan,
  slot: 'converter' | 'textWriter' | 'listWriter',
  build: (plan: Plan) => Convert,
): Convert {
  const known = plan[slot] as Convert | undefined;
  if (known) return known;
  const later: Convert = (value, run, depth) => keptIn(plan, slot, build)(value, run, depth);
  if (buildingDepth >= MAX_BUILDING_DEPTH) return later;

  // A recursive type meets this stand-in while its converter is being built.
  plan[slot] = later;
  let convert: Convert | undefined;
  buildingDepth++;
  try {
    convert = build(plan);
    return convert;
  } finally {
    buildingDepth--;
    plan[slot] = convert;
  }
}
