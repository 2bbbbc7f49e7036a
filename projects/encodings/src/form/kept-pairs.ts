import { addTo } from '../../../core/src/values/lists.js';
import { Remnant } from '../text/remnants.js';
import type { Pair } from './escapes.js';
import { stepsOf } from './names.js';

/** The pairs of one model that no field declares, as they came, under their dotted names inside that model. */
export class KeptPairs extends Remnant {
  constructor(
    readonly pairs: readonly Pair[],
    /** For the outermost model, the names of all the form's pairs, in their order and spelling. */
    readonly names?: readonly string[],
  ) {
    super();
  }
}

/** Written pairs in the order and spelling of the names that were read. New ones follow their namesakes, or come last. */
export function inOrderOf(names: readonly string[], pairs: readonly Pair[]): Pair[] {
  const keyOf = (name: string): string => stepsOf(name).join('.');
  const waiting = new Map<string, Pair[]>();
  for (const pair of pairs) addTo(waiting, keyOf(pair[0]), pair);
  for (const namesakes of waiting.values()) namesakes.reverse();

  const lastPlaces = new Map(names.map((name, place) => [keyOf(name), place]));
  const placed = names.flatMap((name, place) => {
    const namesakes = waiting.get(keyOf(name)) ?? [];
    const due = namesakes.splice(lastPlaces.get(keyOf(name)) === place ? 0 : -1).reverse();
    return due.map(([, value]): Pair => [name, value]);
  });
  return [...placed, ...pairs.filter(([name]) => !lastPlaces.has(keyOf(name)))];
}
