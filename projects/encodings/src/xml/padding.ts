import type { Shape } from '../shape/shape.js';
import type { Names } from './names.js';

/** Text without the indentation around it, unless white space is part of its type's values. */
export function unpadded(text: string, { kind, plan }: Shape): string {
  switch (kind) {
    case 'string':
      return text;
    case 'bytes':
      return text.replace(/\s/g, '');
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
      return text.trim();
    default:
      return plan?.kind === 'enum' ? memberIn(text, plan.values) : text;
  }
}

/** A tag as its union spells it. */
export function tagIn(text: string, { plan }: Shape, key: string, names: Names): string {
  if (plan?.kind !== 'tagged' || plan.members.has(text)) return text;
  const tags = [...plan.members.keys()];
  return (names.isTypeKey(key) && tags.find((tag) => names.is(text, tag))) || memberIn(text, tags);
}

/** Text that is no member either way stays whole, for a hook to see. */
function memberIn(text: string, members: readonly unknown[]): string {
  const trimmed = text.trim();
  if (trimmed === text || members.includes(text)) return text;
  return members.some((member) => String(member) === trimmed) ? trimmed : text;
}
