import { behaving } from '../calls/behaviour.js';
import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { convertItems, itemsOf } from '../converters/collections.js';
import type { Infer, Type, TypeDescriptor } from '../declarations/type.js';
import { refuse } from '../errors/refuse.js';
import { descriptor } from '../plans/descriptor.js';
import type { Mode } from '../plans/mode.js';
import { coreOf } from '../plans/inspect.js';
import type { LeafPlan, Plan } from '../plans/plan.js';
import { isLiteral } from '../types/enum-of.js';
import { Numeral } from '../values/numerals.js';

const NEVER_TEXT: readonly Plan['kind'][] = ['list', 'tuple', 'dictionary', 'model', 'tagged', 'dynamic'];

/** A list that the wire has as one piece of text, such as `'1,2'`. Empty text is an empty list. */
export function listText<const T extends Type>(type: T, separator = ','): TypeDescriptor<Infer<T>[]> {
  if (typeof separator !== 'string' || !separator)
    refuse('listText', "needs a separator, as in listText(Number, ',').");
  return descriptor((planner) => {
    const { mode } = planner;
    const item = planner.as({ coerces: mode.coerces || !mode.writes }).planItem(type);
    if (NEVER_TEXT.includes(coreOf(item).kind))
      planner.refuse('has a listText whose items cannot be read back from text.');
    const plan: LeafPlan = {
      kind: 'leaf',
      name: `${item.name}[]`,
      mode,
      schema: { type: 'string' },
      holds: 'list',
      takesBlank: true,
    };
    const converter = (engine: Engine): Convert =>
      (mode.writes ? writer : reader)(engine.converterOf(item), separator, mode);
    return behaving(plan, { converter });
  });
}

function reader(read: Convert, separator: string): Convert {
  return (data, run, depth) => {
    if (typeof data !== 'string') return run.mismatch(`text with '${separator}' between its items`, data);
    return convertItems(data ? data.split(separator) : [], read, run, depth);
  };
}

function writer(write: Convert, separator: string, mode: Mode): Convert {
  const writeText: Convert = (value, run, depth) => {
    const data = write(value, run, depth);
    if (data === undefined) return undefined;
    if (data instanceof Numeral) return data.digits;
    if (!isLiteral(data)) return run.mismatch('an item that can be text', data);
    const text = Object.is(data, -0) ? '-0' : `${data}`;
    return text.includes(separator) ? run.report('ambiguous', `This item holds the separator '${separator}'.`) : text;
  };
  return (value, run, depth) => {
    const mark = run.count;
    const items = itemsOf(value, mode, run);
    const texts = items && convertItems(items, writeText, run, depth);
    if (!texts || run.count !== mark) return undefined;
    const text = texts.join(separator);
    // Items that hold no separator can still make one between them, if it is longer than a character.
    const isSame = separator.length === 1 ? text !== '' || !texts.length : readsBack(text, separator, texts);
    return isSame ? text : run.report('ambiguous', 'This list would read back as another one.');
  };
}

function readsBack(text: string, separator: string, items: readonly unknown[]): boolean {
  const parts = text ? text.split(separator) : [];
  return parts.length === items.length && parts.every((part, index) => part === items[index]);
}
