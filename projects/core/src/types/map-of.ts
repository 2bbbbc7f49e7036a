import { behaving, type Merger, type Target } from '../calls/behaviour.js';
import type { Convert, Run } from '../calls/run.js';
import { convertEntries, withWireKeys } from '../converters/collections.js';
import { writeAny } from '../converters/dynamic.js';
import { entryIn, wouldLoseEntries } from '../converters/merging.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';
import type { Mode } from '../plans/mode.js';
import { coreOf, holdsOf } from '../plans/inspect.js';
import type { DictionaryPlan, Plan } from '../plans/plan.js';
import { isPlain, tagOf, type Entries } from '../values/inspect.js';

type AnyMap = Map<unknown, unknown>;

const NEVER_TEXT: readonly Plan['kind'][] = ['list', 'tuple', 'dictionary', 'model', 'tagged', 'union', 'dynamic'];

/** A `Map`, which is an object on the wire. Its keys must be of a type that can be text. */
export function mapOf<const K extends Type, const V extends Type>(
  keys: K,
  values: V,
): TypeDescriptor<Map<Infer<K>, Infer<V>>> {
  return descriptor((planner, self) => {
    const { mode } = planner;
    const keyPlanner = planner.as({ coerces: !mode.writes });
    // A format's spelling of text and numbers is for values. A key is a name.
    const verbatim = keyPlanner.as({ isVerbatim: true }).planItem(keys);
    const isName = holdsOf(verbatim) === 'string' || holdsOf(verbatim) === 'number';
    const key = isName ? verbatim : keyPlanner.planItem(keys);
    const item = planner.planItem(values);
    if (key.kind === 'nullable' || NEVER_TEXT.includes(coreOf(key).kind)) {
      planner.refuse('has a map whose keys cannot be read back from text. Use a scalar, or [tupleOf(Key, Value)].');
    }
    const plan: DictionaryPlan = { kind: 'dictionary', name: 'Map', mode, key, item };
    return planner.offer(
      self,
      behaving(plan, {
        converter: ({ converterOf }) =>
          (mode.writes ? mapWriter : mapReader)(converterOf(key), converterOf(item), mode),
        template: 'mapOf',
        merge: (...rest) => mergeMap(key, item, ...rest),
      }),
    );
  });
}

function mapWriter(writeKey: Convert, write: Convert): Convert {
  return (value, run, depth) =>
    tagOf(value) === 'Map'
      ? convertEntries(withWireKeys(value as AnyMap, writeKey, run, depth), write, run, depth)
      : run.mismatch('a Map', value);
}

function mapReader(readKey: Convert, read: Convert, mode: Mode): Convert {
  return (data, run, depth) => {
    if (mode.lens?.takesCollections && tagOf(data) === 'Map') {
      data = Object.fromEntries(withWireKeys(data as AnyMap, writeAny, run, depth));
    }
    if (!isPlain(data)) return run.mismatch('an object', data);
    if (depth >= run.limit) return run.tooDeep();
    return readEntries(data, readKey, run, depth, new Map(), (value) => read(value, run, depth + 1));
  };
}

function mergeMap(
  keys: Plan,
  item: Plan,
  merger: Merger,
  target: Target,
  data: Entries,
  run: Run,
  depth: number,
): unknown {
  const isMap = tagOf(target.current) === 'Map';
  if (!isMap && wouldLoseEntries(target.current, 'a Map', run)) return undefined;
  const map = new Map(isMap ? (target.current as AnyMap) : []);
  return readEntries(data, run.setup.plans.engine.converterOf(keys), run, depth, map, (value, key, text) => {
    if (value !== null) return merger.into(item, entryIn(target, text, map.get(key)))(value, run, depth + 1);
    map.delete(key);
    return undefined;
  });
}

/** Two equal dates or URLs would be two keys of a `Map`, so they are matched through their text. */
function identityOf(key: unknown): unknown {
  return key instanceof Date || key instanceof URL ? key.toJSON() : key;
}

function readEntries(
  data: Entries,
  readKey: Convert,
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
    const read = readKey(text, run, depth + 1);
    if (read !== undefined && entry !== undefined) {
      const identity = identityOf(read);
      const key = existing.get(identity) ?? read;
      const value = seen.has(identity)
        ? run.report('duplicate_key', 'Another key has the same value.')
        : readValue(entry, key, text);
      seen.add(identity);
      if (value !== undefined && !run.leavesOut(mark)) map.set(key, value);
    }
    if (run.count !== mark) run.locate(mark, text);
  }
  return map;
}
