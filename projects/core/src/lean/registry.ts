import type { Context } from '../declarations/context.js';
import type { Type } from '../declarations/type.js';
import { CLOSURES } from '../closures/engine.js';
import { bindMapper } from '../mappers/bind.js';
import { READ } from '../plans/mode.js';
import type { Serializer } from '../registry/serializer.js';
import { SETTINGS } from '../registry/settings.js';
import { leanViews, type LeanSettings } from './setup.js';

/** What a client's adapter needs of a registry. A `Serializer` is one. */
export type MapperSource = Pick<Serializer, 'mapper'>;

/** A source of mappers that cannot patch, generates no code, and has only the features that were imported. */
export function leanRegistry(settings: LeanSettings): MapperSource {
  const views = leanViews(settings, CLOSURES);
  const mapper = (type: Type, format: string | null = null, context: Context = null): unknown =>
    bindMapper(views.setUp(format, context), type, READ);
  return { mapper, [SETTINGS]: views.plain.plans.planner.settings } as MapperSource;
}
