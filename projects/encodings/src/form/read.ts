import type { Decoded, Issue } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { addTo } from '../../../core/src/values/lists.js';
import { putSparsely } from '../../../core/src/values/sparse.js';
import { dropHidingBlanks } from '../shape/aliases.js';
import { malformed } from '../shape/refusal.js';
import { ANY, fieldsOf, isEmptyIfAbsent, itemOf, type Shape } from '../shape/shape.js';
import { keeps } from '../text/remnants.js';
import { isUnknownName } from '../text/unknown-names.js';
import { fromNullableText } from '../text/value-text.js';
import { KeptPairs } from './kept-pairs.js';
import { stepsOf, type Branch } from './names.js';

export const EMPTY_LIST = '[]';

/** A name makes an object for each character or two, and where no model declares them nothing else limits their number. */
const MAX_UNDECLARED_OBJECTS = 50_000;

type Parts = ReadonlyMap<string, Branch>;

export function readForm(root: Branch, shape: Shape, maxIndex: number): Decoded {
  let undeclaredObjects = 0;

  /** `unknown` collects what no field takes, for the model that this branch is a wrapper in. */
  function read(branch: Branch, shape: Shape, unknown?: Branch[]): unknown {
    const { column } = branch;
    const values = branch.values();
    if (values.length && branch.hasParts())
      throw malformed('This name has both a value and parts. Send one.', { column });
    if (shape.kind === 'list') return values.length ? readRepeated(values, shape) : readIndexed(branch, shape);
    if (!values.length) return shape.plan ? readWhole(branch, shape) : readObject(branch, shape, unknown);
    const all = shape.takesText ? values : values.map((value) => fromNullableText(value, shape));
    return all.length > 1 ? all : all[0];
  }

  function readWhole(branch: Branch, shape: Shape): Entries {
    if (!keeps(shape)) return readObject(branch, shape);
    const unknown: Branch[] = [];
    const data = readObject(branch, shape, unknown);
    const pairs = unknown.flatMap((part) => part.pairsIn(branch)).filter(([name]) => isUnknownName(name, shape.plan!));
    if (branch === root) new KeptPairs(pairs, root.spellings()).attachTo(data);
    else if (pairs.length) new KeptPairs(pairs).attachTo(data);
    return data;
  }

  function readObject(branch: Branch, shape: Shape, unknown?: Branch[]): Entries {
    if (shape.kind !== 'object' && ++undeclaredObjects > MAX_UNDECLARED_OBJECTS) {
      const message = `The names make over ${MAX_UNDECLARED_OBJECTS} objects that no model declares. Declare them, or send JSON.`;
      throw malformed(message, { column: branch.column }, 'too_big');
    }
    const data: Entries = {};
    const parts = branch.parts();
    /** The branches that fields took, by their first step. A field named `hub.mode` leaves the rest of `hub`. */
    const taken = new Map<string, Branch[]>();
    const take = (key: string, part: Branch | undefined): void => part && addTo(taken, stepsOf(key)[0], part);
    const fields = fieldsOf(shape, (tag) => find(parts, tag)?.values()[0]);
    for (const [key, field] of fields) {
      const part = find(parts, key);
      // A browser sends nothing for a list with no item chosen.
      const value = part ? read(part, field, unknown) : isEmptyIfAbsent(field) ? [] : undefined;
      if (value !== undefined) putSparsely(data, key, value);
      take(key, part);
    }
    // An open model knows its hidden `hub.mode`, but would take a `hub` that holds it for an undeclared key.
    if (shape.rest) for (const key of fields.withheld ?? []) if (stepsOf(key).length > 1) take(key, find(parts, key));
    for (const [step, part] of parts) {
      const other = taken.has(step) ? part.without(taken.get(step)!) : part;
      if (other && unknown) unknown.push(other);
      else if (other) putSparsely(data, step, read(other, shape.rest ?? ANY));
    }
    return dropHidingBlanks(data, shape);
  }

  /** Indexes only give the order, so that no input can make a list longer than itself. */
  function readIndexed(branch: Branch, list: Shape): unknown[] {
    const parts = branch.parts();
    for (const [step, { column }] of parts) {
      if (!/^(?:0|[1-9]\d*)$/.test(step)) throw malformed('Expected an index, as in items.0.name.', { column });
      if (+step > maxIndex)
        throw malformed(`This index is over ${maxIndex}. If that is meant, raise maxIndex.`, { column }, 'too_big');
    }
    return [...parts].sort(([a], [b]) => +a - +b).map(([, part], index) => read(part, itemOf(list, index)));
  }

  return { data: readWhole(root, shape), locate: locator(root) };
}

function readRepeated(values: readonly string[], list: Shape): unknown {
  if (values.length === 1 && list.hook === 'reads') return fromNullableText(values[0], list);
  if (values.length === 1 && values[0] === EMPTY_LIST) return [];
  if (values.length === 1 && !values[0] && list.nullable) return null;
  const items = values.map((value, index) => fromNullableText(value, itemOf(list, index)));
  return items.length === 1 && items[0] === undefined ? (list.optional ? undefined : []) : items;
}

function find(parts: Parts, key: string): Branch | undefined {
  const [first, ...rest] = stepsOf(key);
  return rest.reduce((outer, step) => outer?.parts().get(step), parts.get(first));
}

function locator(root: Branch): (issue: Issue) => Issue {
  const known = new Map<Branch, Parts>();
  return (issue) => {
    let branch = root;
    for (const key of issue.path) {
      if (!known.has(branch)) known.set(branch, branch.parts());
      const part = find(known.get(branch)!, String(key));
      if (!part) break;
      branch = part;
    }
    return branch === root ? issue : { ...issue, position: { column: branch.column } };
  };
}
