import type { Decoded, Issue } from '../../../core/src/index.js';
import { put, type Entries } from '../../../core/src/internal.js';
import { dropHidingBlanks } from '../shape/aliases.js';
import { malformed } from '../shape/refusal.js';
import { ANY, fieldsOf, isEmptyIfAbsent, itemOf, type Shape } from '../shape/shape.js';
import { fromNullableText } from '../text/value-text.js';
import { stepsOf, type Branch } from './names.js';

export const EMPTY_LIST = '[]';

export function readForm(root: Branch, shape: Shape, maxIndex: number): Decoded {
  function read(branch: Branch, shape: Shape): unknown {
    const { values, children, column } = branch;
    if (values.length && children.size) throw malformed('This name has both a value and parts. Send one.', { column });
    if (shape.kind === 'list') return children.size ? readIndexed(branch, shape) : readRepeated(values, shape);
    if (!values.length) return readObject(branch, shape);
    const all = values.map((value) => fromNullableText(value, shape));
    return all.length > 1 ? all : all[0];
  }

  function readObject(branch: Branch, shape: Shape): Entries {
    const data: Entries = {};
    const others = new Map(branch.children);
    for (const [key, field] of fieldsOf(shape, (tag) => find(branch, tag)?.values[0])) {
      const child = find(branch, key);
      // A browser sends nothing for a list with no item chosen.
      const value = child ? read(child, field) : isEmptyIfAbsent(field) ? [] : undefined;
      if (value !== undefined) put(data, key, value);
      others.delete(stepsOf(key)[0]);
    }
    for (const [key, child] of others) put(data, key, read(child, shape.rest ?? ANY));
    return dropHidingBlanks(data, shape);
  }

  /** Indexes only give the order, so that no input can make a list longer than itself. */
  function readIndexed({ children }: Branch, list: Shape): unknown[] {
    for (const [step, { column }] of children) {
      if (!/^(?:0|[1-9]\d*)$/.test(step)) throw malformed('Expected an index, as in items.0.name.', { column });
      if (+step > maxIndex)
        throw malformed(`This index is over ${maxIndex}. If that is meant, raise maxIndex.`, { column }, 'too_big');
    }
    return [...children].sort(([a], [b]) => +a - +b).map(([, child], index) => read(child, itemOf(list, index)));
  }

  return { data: readObject(root, shape), locate: (issue) => locate(issue, root) };
}

function readRepeated(values: readonly string[], list: Shape): unknown {
  if (values.length === 1 && list.hook === 'reads') return fromNullableText(values[0], list);
  if (values.length === 1 && values[0] === EMPTY_LIST) return [];
  if (values.length === 1 && !values[0] && list.nullable) return null;
  const items = values.map((value, index) => fromNullableText(value, itemOf(list, index)));
  return items.length === 1 && items[0] === undefined ? (list.optional ? undefined : []) : items;
}

function find(branch: Branch, key: string): Branch | undefined {
  return stepsOf(key).reduce<Branch | undefined>((outer, step) => outer?.children.get(step), branch);
}

function locate(issue: Issue, root: Branch): Issue {
  let branch = root;
  for (const key of issue.path) {
    const child = find(branch, String(key));
    if (!child) break;
    branch = child;
  }
  return branch === root ? issue : { ...issue, position: { column: branch.column } };
}
