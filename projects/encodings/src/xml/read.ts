import type { Decoded } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { put } from '../../../core/src/values/keys.js';
import { dropHidingBlanks } from '../shape/aliases.js';
import { malformed, tooDeep } from '../shape/refusal.js';
import { ANY, fieldsOf, isEmptyIfAbsent, itemOf, type Fields, type Shape } from '../shape/shape.js';
import { mayBeDeclared } from '../shape/unknown-keys.js';
import { unpadded } from '../text/padding.js';
import { fromNullableText, fromText, readsBlankAsText } from '../text/value-text.js';
import { DecodedTree } from './decoded-tree.js';
import { hasContent, hasText, positionOf, type Element } from './element.js';
import { Keeper } from './kept/keeper.js';
import { mayBeEmptyWrapper, wrapsItems } from './lists.js';
import { hasWords, isInterrupted, wordsOf } from './mixed-content.js';
import type { Names } from './names.js';
import { partsOf, withheldKeyOf, type Part } from './parts.js';
import { placesIn, type Place } from './places.js';
import { References } from './references.js';
import { Repetition } from './repetition.js';
import { EMPTY, TEXT } from './syntax.js';
import { tagIn } from './tags.js';
import type { Tree, TreeOptions } from './tree-builder.js';

type Tag = [key: string, value: string | undefined];

/** Stands for what no field takes. The mapper passes over it or reports its key, so no fault inside it is one. */
const UNREAD: Shape = { kind: 'any', nullable: true };

/** Reads the plain data in one tree of elements. */
export class ElementReader {
  readonly #root: Element;
  readonly #names: Names;
  readonly #maxDepth: number;
  readonly #hasLinks: boolean;
  readonly #repetition: Repetition;
  readonly #references: References;
  readonly #keeper?: Keeper;
  #depth = 0;

  constructor(
    tree: Tree,
    { maxDepth, names, keeps }: TreeOptions,
    /** Chooses the items among the children of a root that is a list. */
    private readonly rootItems?: (root: Element) => readonly Element[],
  ) {
    const { root, links } = tree;
    this.#root = root;
    this.#names = names;
    this.#maxDepth = maxDepth;
    this.#hasLinks = !links.isEmpty;
    this.#repetition = new Repetition(root);
    this.#references = new References(links, this.#repetition, maxDepth);
    if (keeps) this.#keeper = new Keeper(tree, names);
  }

  read(shape: Shape): Decoded {
    const data = this.#element(this.#root, shape);
    const { followed } = this.#references;
    this.#keeper?.finish(!!followed);
    return new DecodedTree(data, this.#root, followed, this.#names);
  }

  #element(element: Element, shape: Shape): unknown {
    if (shape === UNREAD) return this.#value(element, shape);
    if (!this.#hasLinks) return this.#nested(element, shape);
    return this.#references.follow(element, shape, (holder) => this.#nested(holder, shape));
  }

  /** References can nest a value deeper than its document. */
  #nested(element: Element, shape: Shape): unknown {
    if (this.#depth++ > this.#maxDepth) throw tooDeep(this.#maxDepth, positionOf(element));
    if (element.isNil && hasContent(element))
      throw malformed(
        'This element is nil but has content. Remove one or the other.',
        positionOf(element),
        'ambiguous',
      );
    const value = this.#value(element, shape);
    this.#keeper?.note(element, shape, value);
    this.#depth--;
    return value;
  }

  #value(element: Element, shape: Shape): unknown {
    const { children, attributes, text } = element;
    if (element.isNil) return null;
    const isBlank = !hasText(element);
    if (shape.kind === 'list' && (children.length || isBlank)) return this.#list(element, shape);
    if (children.length && !isBlank && takesWords(shape, element)) return wordsOf(element);
    const isObject =
      shape.kind === 'object'
        ? isBlank || fitsText(element, shape, this.#names)
        : shape.kind === 'any' && attributes.size;
    if (children.length || isObject) return this.#object(element, shape);
    if (readsBlankAsText(shape)) return unpadded(text, shape);
    if (isBlank) return shape.kind === 'any' ? text : shape.nullable ? null : undefined;
    return fromText(unpadded(text, shape), shape);
  }

  #list(element: Element, list: Shape): unknown[] {
    if (hasText(element)) {
      const message = 'Expected only the items of a list, but text stands among them. Put it in an element.';
      throw malformed(message, positionOf(element), 'invalid_type');
    }
    return this.#items(element === this.#root && this.rootItems ? this.rootItems(element) : element.children, list);
  }

  #items(items: readonly Element[], list: Shape): unknown[] {
    return items.map((item, index) => this.#element(item, itemOf(list, index)));
  }

  #object(element: Element, shape: Shape): Entries {
    let tag: Tag | undefined;
    const fields = fieldsOf(shape, (key) => (tag = [key, this.#tag(element, shape, key)])[1]);
    this.#names.check(fields);
    const isClosed = shape === UNREAD || (shape.kind === 'object' && shape.hook !== 'reads');
    const places = isClosed && !shape.rest && !shape.custom && !tag && placesIn(element, fields);
    const data = places ? this.#inPlace(element, places) : this.#byName(element, shape, fields, isClosed, tag);
    if (shape !== UNREAD) this.#keeper?.note(element, shape, data, fields);
    return dropHidingBlanks(data, shape);
  }

  #byName(element: Element, shape: Shape, fields: Fields, isClosed: boolean, tag?: Tag): Entries {
    const other = shape.rest ?? (isClosed ? UNREAD : ANY);
    const parts = partsOf(element, fields, this.#names);
    if (element.children.length && (fields.has(TEXT) || (parts.has(TEXT) && other !== UNREAD))) {
      const text = this.#textAmongChildren(element, shape, fields);
      if (text) parts.set(TEXT, text);
    }
    const data: Entries = {};
    for (const [key, part] of parts) {
      const value = this.#part(part, fields.get(key) ?? other);
      // An open model would take a hidden field under any other key for an undeclared one.
      const withheld = shape.rest && withheldKeyOf(key, fields, this.#names);
      if (value !== undefined) put(data, withheld ?? key, value);
    }
    if (tag?.[1] && typeof data[tag[0]] === 'string') put(data, tag[0], tag[1]);
    for (const [key, field] of fields) {
      if (parts.has(key) || field.optional) continue;
      if (key === TEXT) data[key] = fromNullableText('', field);
      else if (isEmptyIfAbsent(field)) put(data, key, []);
    }
    return data;
  }

  #inPlace({ children, attributes }: Element, places: readonly Place[]): Entries {
    const data: Entries = {};
    let at = 0;
    for (const { key, shape, attribute } of places) {
      const from = at;
      if (attribute === undefined) while (at < children.length && children[at].name === key) at++;
      const text = attribute === undefined ? undefined : attributes.get(attribute);
      let value: unknown;
      if (at === from + 1 && shape.kind !== 'list') value = this.#element(children[from], shape);
      else if (at > from || text !== undefined) value = this.#part(text ?? children.slice(from, at), shape);
      else if (isEmptyIfAbsent(shape)) value = [];
      if (value !== undefined) put(data, key, value);
    }
    return data;
  }

  #tag(element: Element, union: Shape, key: string): string | undefined {
    const part = partsOf(element, new Map([[key, ANY]]), this.#names).get(key);
    const text = Array.isArray(part) ? this.#references.follow(part[0], { kind: 'word' }, ({ text }) => text) : part;
    return text && tagIn(text, union, key, this.#names);
  }

  /** A child that is no field is markup, whose words belong to the text. */
  #textAmongChildren(element: Element, shape: Shape, fields: Fields): string {
    const isInline = ({ name }: Element): boolean =>
      !this.#names.keyOf(fields, name) && !this.#names.withheldKeyOf(fields, name) && !mayBeDeclared(shape, name);
    const { kind } = fields.get(TEXT) ?? shape.rest ?? ANY;
    const isProse = kind === 'string' || kind === 'any';
    const keepsChildren = !!shape.rest || !fields.has(TEXT);
    if (isProse && !keepsChildren) return wordsOf(element, isInline);
    const losesWords = !keepsChildren && element.children.some((child) => isInline(child) && hasWords(child));
    // Text in one piece may be a value beside other keys, which is how it is written.
    if (!losesWords && !isInterrupted(element)) return element.text;
    if (!isProse) {
      const message = 'An element stands inside this value. Remove it, or declare it as a field beside the text.';
      throw malformed(message, positionOf(element), 'invalid_value');
    }
    this.#repetition.add(element, element);
    return wordsOf(element, isInline);
  }

  #part(part: Part, shape: Shape): unknown {
    if (typeof part === 'string') return fromNullableText(unpadded(part, shape), shape);
    if (shape.kind !== 'list') {
      return part.length > 1 ? part.map((element) => this.#element(element, shape)) : this.#element(part[0], shape);
    }
    if (part.length > 1) return this.#items(part, shape);
    return this.#references.follow(part[0], itemOf(shape, 0), (holder) => this.#listOfOne(holder, shape));
  }

  /** One element under the name of a list is its only item, unless it stands for the whole. */
  #listOfOne(element: Element, list: Shape): unknown {
    const { attributes, children, isNil, text } = element;
    if (attributes.get(EMPTY) !== 'false') {
      const isEmpty = !hasContent(element);
      if (isEmpty && attributes.has(EMPTY)) return [];
      if (isEmpty && isNil && list.nullable) return null;
      const isLeaf = !isNil && !children.length && !attributes.size;
      if (isLeaf && list.hook === 'reads') return fromText(text, list);
      if (isLeaf && isEmpty && mayBeEmptyWrapper(list)) return [];
      if (wrapsItems(element, list, this.#names)) {
        const message =
          "This element wraps the items of a list. Name the field by both, as in name: ['lines', 'line'].";
        throw malformed(message, positionOf(element), 'invalid_type');
      }
    }
    return [this.#nested(element, itemOf(list, 0))];
  }
}

/** Whether an element with text and no children is an object. Text must not pass for one with none of its fields. */
function fitsText(element: Element, shape: Shape, names: Names): boolean {
  const fields = fieldsOf(shape, () => undefined);
  if (fields.has(TEXT)) return true;
  if (!element.attributes.size) return false;
  if (shape.rest || shape.custom) return true;
  return [...partsOf(element, fields, names).keys()].some((key) => fields.has(key) || mayBeDeclared(shape, key));
}

/** Whether text with markup is read as its words. A hook or a serializer is given the parts instead. */
function takesWords({ plan, hook, claims }: Shape, { text }: Element): boolean {
  return plan?.kind === 'string' && (hook ? hook === 'writes' : !claims?.(text));
}
