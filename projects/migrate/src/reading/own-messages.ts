// A field's type refuses a missing or mistyped value before any validator sees it. Where the application has worded a
// validator's message, its clients may show or translate that, so it stands in for ours.
import { errorOf } from '../../../core/src/errors/errors.js';
import type { Type } from '../../../core/src/index.js';
import { descriptor, wrapping, type DetachedField } from '../../../core/src/internal.js';
import type { Constraint } from '../metadata/constraint.js';
import type { Property } from '../metadata/property.js';
import { stockOf } from '../metadata/shape.js';

export function withOwnMessages(field: DetachedField, property: Property): DetachedField {
  const worded = stockOf(property).filter(({ hasOwnMessage }) => hasOwnMessage);
  // The issues of a nested class are about its own properties.
  if (!worded.length || property.validation!.isNested) return field;
  return { ...field, type: reworded(field.type, worded), ...(!field.optional && demanded(field, worded)) };
}

function messageFor(value: unknown, worded: readonly Constraint[]): string | undefined {
  return worded.find((constraint) => !constraint.accepts(value))?.issueOf(value).message;
}

function reworded(type: Type | undefined, worded: readonly Constraint[]): Type {
  return descriptor((planner) =>
    wrapping(planner.plan(type), {
      reader: (read) => (data, run, depth) => {
        const mark = run.count;
        const value = read(data, run, depth);
        const message = run.hasFaultSince(mark) ? messageFor(data, worded) : undefined;
        if (message) run.amend(mark, (issue) => ({ ...issue, message }));
        return value;
      },
    }),
  );
}

/** The field stays required in its schema, and its hook reports that it is missing. */
function demanded(field: DetachedField, worded: readonly Constraint[]): DetachedField | undefined {
  if (worded.every((constraint) => constraint.accepts(undefined))) return undefined;
  return {
    hooksMissing: true,
    afterDeserialize(value: unknown, hook): unknown {
      if (value === undefined) throw errorOf([{ code: 'missing', path: [], message: messageFor(value, worded)! }]);
      return field.afterDeserialize ? field.afterDeserialize(value, hook) : value;
    },
  };
}
