// In an upload, OpenAPI has a list of objects sent as JSON, and clients send other lists likewise.
import { coreOf, type FieldPlan, type Plan } from '../../../core/src/internal.js';
import { isPlain, type Entries } from '../../../core/src/values/inspect.js';
import { own, put } from '../../../core/src/values/keys.js';
import { declaredKeysOf, isList } from './declared-keys.js';

type Keys = ReadonlyMap<string, FieldPlan | undefined>;

/** What tells the items of a JSON array apart: escapes, quotes, brackets and commas. */
const PUNCTUATION = /\\.|["[\]{},]/g;

/** An upload's fields, in which a declared list that was sent as one JSON array is spelt as a repeated field. */
export function withJsonListsSpread(fields: Entries, plan: Plan): Entries {
  const keys = declaredKeysOf(plan, (path) => own(fields, path.join('.')));
  const spread: Entries = {};
  for (const [name, value] of Object.entries(fields)) {
    const field = keys.get(name) ?? fieldAt(name.replace(/\[([^[\]]*)\]/g, '.$1').split('.'), keys);
    // Multer has nested `owner[tags]` already, in an object without a prototype.
    if (field && isPlain(value)) put(spread, name, withJsonListsSpread(value, field.plan));
    else put(spread, name, (typeof value === 'string' && isList(field) && itemsIn(value, field.plan)) || value);
  }
  return spread;
}

/** The field that a name such as `owner.tags` leads to. */
function fieldAt([step, ...rest]: string[], keys: Keys): FieldPlan | undefined {
  const field = keys.get(step);
  if (!field || !rest.length) return field;
  const inner = declaredKeysOf(field.plan, () => undefined);
  return fieldAt(rest, inner);
}

/** Each item as the text of a form's field. A form reads `[]` by itself. */
function itemsIn(text: string, plan: Plan): string[] | undefined {
  const items = arrayIn(text);
  if (!items?.length) return undefined;
  const list = coreOf(plan);
  const holdsLists = list.kind === 'list' && ['list', 'tuple'].includes(coreOf(list.item).kind);
  // Of a list of lists, `[1,2]` is one item.
  if (holdsLists && !items.some(Array.isArray)) return undefined;
  const sources = sourcesOfItems(text.trim());
  return items.map((item, index) => (item === null ? '' : typeof item === 'string' ? item : sources[index]));
}

function arrayIn(text: string): unknown[] | undefined {
  try {
    const data: unknown = JSON.parse(text);
    return Array.isArray(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** The items of a valid JSON array as they were sent, since parsing them may have rounded a number. */
function sourcesOfItems(array: string): string[] {
  const sources: string[] = [];
  let [start, depth, isInString] = [1, 0, false];
  for (const { 0: mark, index } of array.matchAll(PUNCTUATION)) {
    if (mark === '"') isInString = !isInString;
    if (isInString) continue;
    if (mark === '[' || mark === '{') depth++;
    if (mark === ']' || mark === '}') depth--;
    if (depth === 0 || (depth === 1 && mark === ',')) {
      sources.push(array.slice(start, index).trim());
      start = index + 1;
    }
  }
  return sources;
}
