import { inspect } from 'node:util';
import { MARKER } from './model-samples.js';
import type { Lens } from './samples.js';
import { isRead, isWritten } from './views.js';

/** All of a value as text, with the order of its keys. */
export const shown = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity });

export const holdsMarker = (value) => shown(value).includes(MARKER);

/** What an ORM gives in place of an instance. */
export const asRow = (_Model, tag?: string) => (tag ? { kind: tag } : {});

/**
 * A serializer that forgets the context asks for a view with no version, which has fields that the party's lacks.
 * Those are left empty, and only what is outside both views is marked.
 */
function marking(isIn, party, routes, remembered): Lens {
  const views = [party];
  if (routes.some((route) => route.context === 'forgotten')) views.push({ format: party.format, context: remembered });
  return { party, shows: (field) => isIn(field, party), marks: (field) => !views.some((view) => isIn(field, view)) };
}

/** A stored value, with the marker in every place that a party is not sent. */
export const markedFor = (party, routes): Lens => marking(isWritten, party, routes, {});

/** A body, with the marker in every place that a party may not set. `remembered` outlasts a forgotten context. */
export const markedBy = (party, routes, remembered = {}): Lens => marking(isRead, party, routes, remembered);
