import { isObject, type Entries } from '../../../../core/src/values/inspect.js';
import { own } from '../../../../core/src/values/keys.js';
import { ANY, type Fields, type Shape } from '../../shape/shape.js';
import type { Element } from '../element.js';
import { hasWords, rangeOfWords, type Range } from '../mixed-content.js';
import type { Names } from '../names.js';
import { partsOf } from '../parts.js';
import { declaredBy, uriIn, type Scope } from '../scope.js';
import { ATTRIBUTE, prefixOf, TEXT } from '../syntax.js';
import type { Tree } from '../tree-builder.js';
import { Claims, keepingIn } from './claims.js';
import { ITEM, isWords, Layout, type Frame, type KeptAttribute, type Named, type Node } from './layout.js';
import { Source } from './source.js';

/** What the reader made of an element. */
interface Reading {
  readonly shape: Shape;
  readonly value: unknown;
  readonly fields: Fields | undefined;
  /** Set once its frame is made, if it is a model that keeps what is unknown. */
  frame: Frame | undefined;
}

const NO_FIELDS: Fields = /* @__PURE__ */ new Map();
const UNREAD: Reading = { shape: ANY, value: undefined, fields: undefined, frame: undefined };
const NONE: readonly never[] = [];

/** Watches a tree being read, and then gives each model that keeps what is unknown its layout. */
export class Keeper {
  readonly #readings = new Map<Element, Reading>();
  readonly #source: Source;
  #hidesReference = false;

  constructor(
    private readonly tree: Tree,
    private readonly names: Names,
  ) {
    this.#source = new Source(tree);
  }

  note(element: Element, shape: Shape, value: unknown, fields?: Fields): void {
    if (fields || !this.#readings.get(element)?.fields)
      this.#readings.set(element, { shape, value, fields, frame: undefined });
  }

  finish(followedReferences: boolean): void {
    const { root, links, outer } = this.tree;
    const frame = this.#frameOf(root, outer);
    const margins = this.#source.margins();
    dropSpans(root);
    // What a reference points to stands elsewhere, where nothing tells whether it is a field outside the view.
    const isGraph = followedReferences || this.#hidesReference || (links.isSoap && !links.isEmpty);
    const document = margins && { frame, margins };
    const outermost = new Set([frame]);
    for (const node of frame.content) if (node.kind === 'slot' && node.key === ITEM) outermost.add(node.frame);

    for (const { shape, value, fields, frame: own } of this.#readings.values()) {
      const keeping = fields && (own || isGraph) && keepingIn(shape, value);
      if (!keeping) continue;
      const shown = compact(prune(value as Entries, new Claims(fields, keeping, this.names), !!shape.custom));
      const layout = isGraph
        ? new Layout(undefined, shown)
        : new Layout(own, shown, outermost.has(own!) ? document : undefined);
      layout.attachTo(value as Entries);
    }
  }

  #frameOf(element: Element, outer: Scope, wrapper?: Claims): Frame {
    const reading = this.#readings.get(element) ?? UNREAD;
    const { shape, value, fields } = reading;
    const keeping = !wrapper && keepingIn(shape, value);
    const claims = keeping ? new Claims(fields ?? shape.fields?.() ?? NO_FIELDS, keeping, this.names) : wrapper;
    const filledBy = new Map<string, string>();
    const ownFields = claims?.fields ?? fields;
    const keys = ownFields && this.#keysOf(element, ownFields, claims, filledBy);
    const filled = new Set([...(keys?.values() ?? []), ...filledBy.values()]);
    const isOneValue = !claims && shape.kind !== 'object' && !Array.isArray(value);
    // Without the claims of an object, nothing tells its unknown parts from its hidden ones.
    const isUnknown = (named: Named, mark: '' | typeof ATTRIBUTE): boolean =>
      claims ? !claims.covers(named, mark, filled) : shape.kind !== 'object';

    const words = rangeOfWords(element);
    const nodes = this.#source.nodesOf(element, !!claims?.hasText || isOneValue, (child, indent): Node | undefined => {
      const key = keys ? keys.get(child) : this.#readings.has(child) ? ITEM : undefined;
      if (key !== undefined)
        return { kind: 'slot', indent, key, frame: this.#frameOf(child, element.scope, claims?.inside(key)) };
      if (isUnknown(namedOf(child), ''))
        return this.#fragmentOf(child, indent, !Array.isArray(value) && isMarkup(child, words));
      this.#hidesReference ||= !this.tree.links.isEmpty && this.#refers(child);
      return undefined;
    });
    // Spreading these two into the frame would be several times slower.
    const { name, uri } = namedOf(element);
    const frame: Frame = {
      name,
      uri,
      scope: element.scope,
      outer,
      home: homeOf(element),
      attributes: compact(
        this.#attributesOf(element, filledBy, value).filter(
          (attribute) => attribute.key !== undefined || isUnknown(attribute, ATTRIBUTE),
        ),
      ),
      content: compact(claims?.hasText && !claims.fields.has(TEXT) ? nodes.filter((node) => !isWords(node)) : nodes),
      read: claims && isObject(value) ? true : value,
      text: isObject(value) ? value[TEXT] : undefined,
      source: isOneValue ? this.#source.contentOf(element) : undefined,
      height: isOneValue ? heightOf(element) - 1 : 0,
      role: wrapper ? 'wrapper' : claims && fields ? 'model' : 'value',
    };
    if (frame.role === 'model') reading.frame = frame;
    return frame;
  }

  /** The keys that an element's children were read under. `filledBy` gets those of its attributes. */
  #keysOf(
    element: Element,
    fields: Fields,
    claims: Claims | undefined,
    filledBy: Map<string, string>,
  ): Map<Element, string> {
    const keys = new Map<Element, string>();
    for (const [key, part] of partsOf(element, fields, this.names, filledBy)) {
      if (typeof part === 'string') continue;
      const wrapperKey = claims?.wrapperKeyOf(part[0].name);
      const isField = !claims || fields.has(key);
      const slotKey = isField ? key : wrapperKey !== undefined && !fields.has(wrapperKey) ? wrapperKey : undefined;
      if (slotKey !== undefined) for (const child of part) keys.set(child, slotKey);
    }
    if (claims) for (const [name, key] of filledBy) if (!fields.has(key)) filledBy.delete(name);
    return keys;
  }

  #attributesOf({ span, scope }: Element, filledBy: ReadonlyMap<string, string>, data: unknown): KeptAttribute[] {
    return Object.entries(span!.attributes).flatMap(([name, value]) => {
      if (declaredBy(name) !== undefined) return [];
      const uri = name.includes(':') ? uriIn(scope, prefixOf(name))! : '';
      const key = filledBy.get(this.names.respelled(name, uri, ATTRIBUTE));
      return { name, uri, value, key, read: isObject(data) ? own(data, key ?? null) : undefined };
    });
  }

  #fragmentOf(child: Element, indent: string, isMarkup: boolean): Node {
    const { name, uri } = namedOf(child);
    return { kind: 'element', indent, xml: this.#source.of(child), name, uri, height: heightOf(child), isMarkup };
  }

  #refers(element: Element): boolean {
    const link = this.tree.links.linkOf(element);
    return (!!link && !!this.tree.links.targetOf(link)) || element.children.some((child) => this.#refers(child));
  }
}

/** A list that has grown has room for 16 more items, which for a short row is more than all else that it keeps. */
function compact<T>(items: T[]): readonly T[] {
  return items.length ? items.slice() : NONE;
}

/** The tree lives on until the mapper's issues are placed, which takes no span. */
function dropSpans(element: Element): void {
  element.span = undefined;
  for (const child of element.children) dropSpans(child);
}

/** Takes out the unknown keys, which the layout has. Users' code may want to see them, and their names are returned. */
function prune(data: Entries, claims: Claims, isSeen: boolean): string[] {
  const shown: string[] = [];
  for (const [key, value] of Object.entries(data)) {
    const wrapper = claims.inside(key);
    if (claims.fields.has(key) && !(wrapper && value === null)) {
      if (wrapper && isObject(value)) prune(value, wrapper, false);
    } else if (isSeen && !claims.fields.has(key)) shown.push(key);
    else delete data[key];
  }
  return shown;
}

/** Whether a child would count among its parent's words, which stand in this range of the parent's text. */
function isMarkup(child: Element, [start, end]: Range): boolean {
  return (child.offset > start && child.offset < end) || hasWords(child);
}

function namedOf({ span, scope }: Element): Named {
  return { name: span!.name, uri: uriIn(scope, prefixOf(span!.name))! };
}

/** The children of `ns1:case` may be `ns1:time`, and those of `soap:Fault` have no prefix. */
function homeOf(element: Element): string {
  const { children, scope } = element;
  if (!children.length || children.some(({ span }) => !span!.name.includes(':'))) return uriIn(scope, '')!;
  const { uri } = namedOf(element);
  return children.some((child) => namedOf(child).uri === uri) ? uri : uriIn(scope, '')!;
}

function heightOf({ children }: Element): number {
  return 1 + children.reduce((most, child) => Math.max(most, heightOf(child)), 0);
}
