import { IS_BRIEF } from '#messages';
import type { Engine } from '../calls/engine.js';
import { settingsFrom } from '../declarations/settings.js';
import { refuse, refuseUnknownOptions } from '../errors/refuse.js';
import type { SerializerOptions } from '../index.js';
import { Planner } from '../plans/planner.js';
import { RecentViews } from '../registry/recent-views.js';
import { isObject } from '../values/inspect.js';
import type { Brought, Feature } from './features.js';

/** What holds for any number of lean calls. */
export interface LeanSettings extends Pick<SerializerOptions, 'formats' | 'strict'> {
  /** The features that the formats need, and hand-written serializers. */
  use?: readonly Feature[];
}

const SETTINGS = ['formats', 'strict', 'use'];

/** Refuses any option that is neither a setting nor one of the caller's own. */
export function checkLeanOptions(caller: string, options: unknown, own: readonly string[]): void {
  if (!isObject(options) || !Array.isArray(options.use ?? []))
    refuse(caller, IS_BRIEF ? '[argument]' : 'takes its options as an object, as in { format, context, use: [] }.');
  if ('serializers' in options) refuseMissing(caller, 'serializers');
  refuseUnknownOptions(caller, options, [...own, ...SETTINGS]);
}

function refuseMissing(user: string, feature: string): never {
  return refuse(user, `needs ${feature} from wireform/lean. Import it, and list it under use.`);
}

/** What a registry is inside, with only the features that were imported. */
export function leanViews({ formats = {}, strict, use = [] }: LeanSettings, engine: Engine): RecentViews {
  const brought = use.map((feature) => feature?.['~feature'] as Brought | undefined);
  if (brought.includes(undefined))
    refuse('use', IS_BRIEF ? '[option]' : 'takes the features that wireform/lean exports.');
  const features = Object.assign({}, ...brought) as Brought;
  for (const [name, { types, keepUnknown }] of Object.entries(formats)) {
    const missing =
      (types && !features.standIn && 'formatTypes') || (keepUnknown && !features.keeping && 'keepUnknown');
    if (missing) refuseMissing(`The format '${name}'`, missing);
  }
  const entries = brought.flatMap((each) => each!.entries ?? []).map((entry, rank) => ({ ...entry, rank }));
  return new RecentViews(new Planner(settingsFrom(entries, { formats, strict }), features), engine);
}
