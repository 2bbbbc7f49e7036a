import { convertEntries, withWireKeys } from '../closures/collections.js';
import { writeAny } from '../closures/dynamic.js';
import { inside, wouldLoseEntries } from '../closures/patch.js';
import type { Convert, Run } from '../closures/run.js';
import { COERCE, converterOf, coreOf, LENIENT, WRITE, type MapPlan, type Plan } from '../plan/plan.js';
import { isPlain, tagOf, type Entries } from '../values/inspect.js';
import { descriptor, type Infer, type Type, type TypeDescriptor } from './type.js';

type AnyMap = Map<unknown, unknown>;

/** A `Map`, which is an object on the wire. Its keys must be of a type that can be text. */
export function mapOf<const K extends Type, const V extends Type>(
  keys: K,
  values: V,
): TypeDescriptor<Map<Infer<K>, Infer<V>>> {
  return descriptor((scope, self) => {
    const { mode } = scope;
    const key = scope.with({ mode: mode & WRITE ? mode : mode | COERCE }).planItem(keys);
    const item = scope.planItem(values);
    scope.refuse(
      (key.kind === 'nullable' || /^(array|set|tuple|record|map|model|tagged|union|dynamic)$/.test(coreOf(key).kind)) &&
        'has a map whose keys cannot be read back from text. Use a scalar, or [tupleOf(Key, Value)].',
    );
    return scope.offer(self, {
      kind: 'map',
      name: 'Map',
      mode,
      key,
      item,
      build: buildMap,
      merge: (patch, target, data, run, depth) => {
        const { current } = target;
        if (tagOf(current) !== 'Map' && wouldLoseEntries(current, 'a Map', run)) return undefined;
        const map = new Map(tagOf(current) === 'Map' ? (current as AnyMap) : []);
        return readEntries(data, key, run, depth, map, (value, key, text) => {
          if (value !== null) return patch.into(item, inside(target, map.get(key), text))(value, run, depth + 1);
          map.delete(key);
          return undefined;
        });
      },
    });
  });
}

function buildMap({ key, item, mode }: MapPlan): Convert {
  const convert = converterOf(item);
  if (mode & WRITE) {
    return (value, run, depth) =>
      tagOf(value) === 'Map'
        ? convertEntries(withWireKeys(value as AnyMap, converterOf(key), run, depth), convert, run, depth)
        : run.mismatch('a Map', value);
  }
  return (data, run, depth) => {
    if (mode & LENIENT && tagOf(data) === 'Map')
      data = Object.fromEntries(withWireKeys(data as AnyMap, writeAny, run, depth));
    if (!isPlain(data)) return run.mismatch('an object', data);
    if (depth >= run.limit) return run.tooDeep();
    return readEntries(data, key, run, depth, new Map(), (value) => convert(value, run, depth + 1));
  };
}

/** Two equal dates or URLs would be two keys of a `Map`, so they are matched through their text. */
function identityOf(key: unknown): unknown {
  return key instanceof Date || key instanceof URL ? key.toJSON() : key;
}

function readEntries(
  data: Entries,
  keyPlan: Plan,
  run: Run,
  depth: number,
  map: AnyMap,
  readValue: (value: unknown, key: unknown, text: string) => unknown,
): AnyMap {
  const existing = new Map([...map.keys()].map((key) => [identityOf(key), key]));
  const seen = new Set<unknown>();

  for (const [text, entry] of Object.entries(data)) {
    if (run.halted) break;
    const mark = run.count;
    const read = converterOf(keyPlan)(text, run, depth + 1);
    if (read !== undefined && entry !== undefined) {
      const identity = identityOf(read);
      const key = existing.get(identity) ?? read;
      const value = seen.has(identity)
        ? run.report('duplicate_key', 'Another key has the same value.')
        : readValue(entry, key, text);
      seen.add(identity);
      if (value !== undefined) map.set(key, value);
    }
    run.locate(mark, text);
  }
  return map;
}
