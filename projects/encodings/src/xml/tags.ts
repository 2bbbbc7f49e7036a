import type { Shape } from '../shape/shape.js';
import { memberIn } from '../text/padding.js';
import type { Names } from './names.js';

/** A tag as its union spells it. */
export function tagIn(text: string, { plan }: Shape, key: string, names: Names): string {
  if (plan?.kind !== 'tagged' || plan.members.has(text)) return text;
  const tags = [...plan.members.keys()];
  return (names.isTypeKey(key) && tags.find((tag) => names.is(text, tag))) || memberIn(text, tags);
}
