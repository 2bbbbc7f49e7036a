// Which slot each element that is written takes, after items have been added, removed and reordered.
import { addTo } from '../../../../core/src/values/lists.js';
import { identityOf } from '../../text/sameness.js';
import type { Draft } from '../draft.js';
import type { Frame, Slot } from './layout.js';

/** An element to write, with the frame that was kept of it, and that of an element whose name it can take. */
export interface Seated {
  readonly draft: Draft;
  readonly frame?: Frame;
  readonly like?: Frame;
}

/**
 * The elements to write at each of one key's slots. Those that were read there share the slots that they had, in their
 * new order, and a new one stays with its neighbour. `frameOf` gives the frame that a model brings along.
 */
export function seat(
  drafts: readonly Draft[],
  slots: readonly Slot[],
  frameOf: (draft: Draft) => Frame | undefined,
): Map<Slot, Seated[]> {
  const origins = originsOf(drafts, slots, frameOf);
  const taken = origins.filter((origin) => origin !== undefined).sort((a, b) => a - b);
  const seats = new Map<Slot, Seated[]>();
  let count = 0;
  for (const [index, draft] of drafts.entries()) {
    const origin = origins[index];
    if (origin !== undefined) count++;
    const slot = slots[taken[Math.max(count - 1, 0)] ?? 0];
    const left = origin === undefined ? undefined : slots[origin].frame;
    const frame = frameOf(draft) ?? (left?.role === 'model' ? undefined : left);
    addTo(seats, slot, { draft, frame, like: left ?? slot.frame });
  }
  return seats;
}

/** A model is known by its frame, and any other item by its value. One that changed is known by its predecessor. */
function originsOf(
  drafts: readonly Draft[],
  slots: readonly Slot[],
  frameOf: (draft: Draft) => Frame | undefined,
): (number | undefined)[] {
  if (!drafts.length || (drafts.length === 1 && slots.length === 1)) return drafts.map(() => 0);
  const { shape } = drafts[0];
  const free = new Map<unknown, number[]>();
  for (let index = slots.length - 1; index >= 0; index--) {
    const { frame } = slots[index];
    const identity = frame.role === 'model' ? frame : identityOf(frame.read, shape);
    addTo(free, identity, index);
  }
  // Equal values cannot be told apart, so those that have not moved are served first.
  const identities = drafts.map((draft) => frameOf(draft) ?? identityOf(draft.value, shape));
  const known = new Map([...free].flatMap(([identity, indexes]) => indexes.map((index) => [index, identity])));
  const stays = (index: number): boolean => drafts.length === slots.length && known.get(index) === identities[index];
  for (const [identity, indexes] of free)
    free.set(
      identity,
      indexes.filter((index) => !stays(index)),
    );
  const origins = identities.map((identity, index) => (stays(index) ? index : free.get(identity)?.pop()));

  const used = new Set(origins);
  let next = 0;
  for (const index of origins.keys()) {
    if (origins[index] === undefined && next < slots.length && !used.has(next)) used.add((origins[index] = next));
    next = (origins[index] ?? next - 1) + 1;
  }
  return origins;
}
