import type { Plan } from '../../../core/src/internal.js';
import type { Shape } from '../shape/shape.js';

/** Text without the white space around it, unless that is part of its type's values. */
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
      return plan ? unpaddedWord(text, plan) : text;
  }
}

function unpaddedWord(text: string, plan: Plan): string {
  switch (plan.kind) {
    case 'enum':
      return memberIn(text, plan.values);
    case 'leaf':
      if (Array.isArray(plan.schema.enum)) return memberIn(text, plan.schema.enum);
      return plan.holds === 'date' || plan.holds === 'number' ? text.trim() : text;
    // A string is a word only if it has a format, as `email` and `uuid` do.
    case 'string':
    case 'url':
      return text.trim();
    default:
      return text;
  }
}

/** Text that is no member either way stays whole, for a hook to see. */
export function memberIn(text: string, members: readonly unknown[]): string {
  const trimmed = text.trim();
  if (trimmed === text || members.includes(text)) return text;
  return members.some((member) => String(member) === trimmed) ? trimmed : text;
}
