import { isObject, type Entries } from '../../../core/src/values/inspect.js';
import { cannotCarry, wellFormed, type Path } from '../shape/refusal.js';
import { ANY, fieldsOf, itemOf, type Shape } from '../shape/shape.js';
import type { CharsetEncoder } from '../text/charset-encoder.js';
import type { Remnants } from '../text/remnants.js';
import { isUnknownName } from '../text/unknown-names.js';
import { fitsObject, isListAsText, toNullableText } from '../text/value-text.js';
import type { Pair } from './escapes.js';
import { inOrderOf, KeptPairs } from './kept-pairs.js';
import { nameOf, stepsOf } from './names.js';
import { EMPTY_LIST } from './read.js';

interface Style {
  readonly maxIndex: number;
  readonly brackets: boolean;
  readonly encoder: CharsetEncoder;
}

export function writeForm(
  data: unknown,
  root: Shape,
  remnants: Remnants,
  { maxIndex, brackets, encoder }: Style,
): Pair[] {
  const pairs: Pair[] = [];

  function add(path: Path, text: string, suffix = ''): void {
    const name = wellFormed(nameOf(path, brackets), path) + suffix;
    encoder.check(name + text, path);
    pairs.push([name, text]);
  }

  /** In brackets, an empty key would be the mark of a list. */
  function hasNames(value: Entries, shape: Shape): boolean {
    const hasParts = Object.keys(value).length > 0 || unknownPairs(value, shape).length > 0;
    return hasParts && hasDistinctNames(value, shape) && !(brackets && '' in value);
  }

  function write(value: unknown, shape: Shape, path: Path): void {
    if (shape.kind === 'list' && isListAsText(value, shape)) add(path, toNullableText(value, shape, path));
    else if (shape.kind === 'list' && Array.isArray(value) && value.length) writeList(value, shape, path);
    else if (fitsObject(value, shape) && hasNames(value, shape)) {
      writeObject(value, shape, path);
    } else if (shape.kind === 'list' && value !== null && !Array.isArray(value)) {
      throw cannotCarry(path, 'This value is declared as a list but was not written as one.');
    } else add(path, toNullableText(value, shape, path));
  }

  function writeObject(value: Entries, shape: Shape, path: Path): void {
    const fields = fieldsOf(shape, (tag) => value[tag]);
    for (const [key, item] of Object.entries(value)) write(item, fields.get(key) ?? shape.rest ?? ANY, [...path, key]);
    for (const [name, text] of unknownPairs(value, shape)) add([...path, ...name.split('.')], text);
  }

  function keptOf(value: unknown): KeptPairs | undefined {
    const remnant = remnants.get(value);
    return remnant instanceof KeptPairs ? remnant : undefined;
  }

  /** The view that writes may hide more than the one that read. */
  function unknownPairs(value: Entries, { plan }: Shape): Pair[] {
    return keptOf(value)?.pairs.filter(([name]) => isUnknownName(name, plan!)) ?? [];
  }

  function writeList(items: readonly unknown[], list: Shape, path: Path): void {
    if (items.every((item) => typeof item !== 'object')) {
      const texts = items.map((item, index) => toNullableText(item, itemOf(list, index), [...path, index]));
      const looksEmpty = texts.length === 1 && (!texts[0] || texts[0] === EMPTY_LIST);
      if (!looksEmpty) return texts.forEach((text) => add(path, text, brackets ? '[]' : ''));
    }
    if (items.length - 1 > maxIndex)
      throw cannotCarry(path, `This list has an index over ${maxIndex}. Raise maxIndex.`);
    items.forEach((item, index) => write(item, itemOf(list, index), [...path, index]));
  }

  if (!isObject(data) || (root.kind !== 'any' && !fitsObject(data, root))) {
    throw cannotCarry([], 'A form holds the fields of one object. Put this value in a model.');
  }
  if (!hasDistinctNames(data, root))
    throw cannotCarry([], 'A key with a dot or a bracket would read back as a nested one. Rename it.');
  writeObject(data, root, []);
  const names = keptOf(data)?.names;
  return names ? inOrderOf(names, pairs) : pairs;
}

/** A declared key such as `hub.mode` is found again by its steps, unless they lead into another key. */
function hasDistinctNames(value: Entries, shape: Shape): boolean {
  const fields = fieldsOf(shape, (tag) => value[tag]);
  const keys = [...new Set([...fields.keys(), ...Object.keys(value)])];
  const prefixOf = (key: string): string => `${stepsOf(key).join('.')}.`;
  const clashes = (key: string, other: string): boolean =>
    other !== key && (prefixOf(key).startsWith(prefixOf(other)) || prefixOf(other).startsWith(prefixOf(key)));
  return keys.every((key) => !/[.[\]]/.test(key) || (fields.has(key) && !keys.some((other) => clashes(key, other))));
}
