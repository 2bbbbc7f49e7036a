import { IS_BRIEF } from '#messages';
import { planKeeping } from '../converters/kept.js';
import { planStandIn } from '../converters/stand-in.js';
import type { Entry } from '../declarations/entries.js';
import { planOffer } from '../dispatch/offering.js';
import { refuse } from '../errors/refuse.js';
import type { Serializers } from '../index.js';
import type { Features } from '../plans/features.js';
import { entriesOf, namedSerializers } from '../registry/settings.js';

/** Something that `read` and `write` can do once it is imported, and listed under `use`. */
export interface Feature {
  /** What it brings, which is not public. */
  readonly '~feature': unknown;
}

/** What a feature brings. */
export interface Brought extends Features {
  readonly entries?: readonly Entry[];
}

/** Lets a format have `types`. */
export const formatTypes: Feature = { '~feature': { standIn: planStandIn } satisfies Brought };

/** Lets a format have `keepUnknown`. */
export const keepUnknown: Feature = { '~feature': { keeping: planKeeping } satisfies Brought };

/**
 * Hand-written serializers by name, in the order in which they are asked. Make the list once, and not for each call.
 * There is no registry to give them, so one that extends `SerializerAware` is refused.
 */
export function serializers(named: Serializers): Feature {
  const entries = entriesOf(namedSerializers(named));
  // An `AbstractSerializer` takes a registry, but seldom needs it.
  const aware = entries.find(({ serializer, passing }) => 'setSerializer' in serializer && !passing);
  if (aware)
    refuse(
      `The serializer '${aware.name}'`,
      IS_BRIEF ? '[serializer]' : 'calls its registry. Register it with SerializerFactory.',
    );
  return { '~feature': { offer: planOffer, entries } satisfies Brought };
}
