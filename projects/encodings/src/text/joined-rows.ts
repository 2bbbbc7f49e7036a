import type { Decoded, Issue } from '../../../core/src/index.js';
import { MAX_ISSUES, within } from '../../../core/src/errors/issue.js';
import { cannotCarry, malformed } from '../shape/refusal.js';
import type { Shape } from '../shape/shape.js';

/** Whether a value of this shape is a list of rows, rather than one row. */
export function holdsRows({ kind, plan }: Shape): boolean {
  return kind === 'list' || plan?.kind === 'dynamic';
}

/** The rows to write for a whole value. */
export function splitRows(data: unknown, shape: Shape): readonly unknown[] {
  if (!holdsRows(shape)) return [data];
  if (Array.isArray(data)) return data;
  throw cannotCarry([], 'This value is not a list, but its rows would read back as one. Write a list, or use a model.');
}

/** The rows of a whole input as one value: a list, or the only row if the mapper's type is not a list. */
export function joinRows(rows: IterableIterator<Decoded>, shape: Shape): Decoded {
  if (holdsRows(shape)) return listOf(rows);
  const [only, second] = rows;
  if (only && !second) return only;
  const found = only ? 'more' : 'none';
  throw malformed(`Expected one row, but got ${found}. For a list, use the mapper of [Type].`, undefined);
}

function listOf(rows: Iterator<Decoded>): Decoded {
  const data: unknown[] = [];
  const issues: Issue[] = [];
  const locatable: Decoded[] = [];
  for (let next; issues.length < MAX_ISSUES && !(next = rows.next()).done;) {
    const row = next.value;
    for (const issue of row.issues?.slice(0, MAX_ISSUES - issues.length) ?? [])
      issues.push(within([data.length], issue));
    data.push(row.data);
    locatable.push(row);
  }

  return {
    data,
    issues,
    locate(issue) {
      const [index, ...path] = issue.path;
      const located = locatable[index as number]?.locate?.({ ...issue, path });
      return located ? within([index], located) : issue;
    },
    *readOn() {
      for (let next; !(next = rows.next()).done;) {
        const row = next.value;
        const index = data.push(row.data) - 1;
        if (row.data !== undefined && row.issues?.length) yield [index];
      }
    },
  };
}
