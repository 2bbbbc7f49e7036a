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
  readonly fields?: Fields;
}

const NO_FIELDS: Fields = /* @__PURE__ */ new Map();
const UNREAD: Reading = { shape: ANY, value: undefined };

/** Watches a tree being read, and then gives each model that keeps what is unknown its layout. */
export class Keeper {
  readonly #readings = new Map<Element, Reading>();
  readonly #models: { data: Entries; frame: Frame; claims: Claims; shape: Shape }[] = [];
  readonly #source: Source;
  #hidesReference = false;

  constructor(
    private readonly tree: Tree,
    private readonly names: Names,
  ) {
    this.#source = new Source(tree);
  }

  note(element: Element, shape: Shape, value: unknown, fields?: Fields): void {
    if (fields || !this.#readings.get(element)?.fields) this.#readings.set(element, { shape, value, fields });
  }

  finish(followedReferences: boolean): void {
    const { root, links, outer } = this.tree;
    const frame = this.#frameOf(root, outer);
    // What a reference points to stands elsewhere, where nothing tells whether it is a field outside the view.
    if (followedReferences || this.#hidesReference || (links.isSoap && !links.isEmpty)) return this.#keepNothing();
    const margins = this.#source.margins();
    const outermost = new Set([
      frame,
      ...frame.content.map((node) => node.kind === 'slot' && node.key === ITEM && node.frame),
    ]);
    for (const model of this.#models) {
      const shown = prune(model.data, model.claims, !!model.shape.custom);
      const document = margins && outermost.has(model.frame) ? { frame, margins } : undefined;
      new Layout(model.frame, shown, document).attachTo(model.data);
    }
  }

  #keepNothing(): void {
    for (const { shape, value, fields } of this.#readings.values()) {
      const keeping = fields && keepingIn(shape, value);
      if (!keeping) continue;
      const shown = prune(value as Entries, new Claims(fields, keeping, this.names), !!shape.custom);
      new Layout(undefined, shown).attachTo(value as Entries);
    }
  }

  #frameOf(element: Element, outer: Scope, wrapper?: Claims): Frame {
    const { shape, value, fields } = this.#readings.get(element) ?? UNREAD;
    const keeping = !wrapper && keepingIn(shape, value);
    const claims = keeping ? new Claims(fields ?? shape.fields?.() ?? NO_FIELDS, keeping, this.names) : wrapper;
    const filledBy = new Map<string, string>();
    const keys = this.#keysOf(element, claims?.fields ?? fields, claims, filledBy);
    const filled = new Set([...keys.values(), ...filledBy.values()]);
    const isOneValue = !claims && shape.kind !== 'object' && !Array.isArray(value);
    // Without the claims of an object, nothing tells its unknown parts from its hidden ones.
    const isUnknown = (named: Named, mark: '' | typeof ATTRIBUTE): boolean =>
      claims ? !claims.covers(named, mark, filled) : shape.kind !== 'object';

    const words = rangeOfWords(element);
    const nodes = this.#source.nodesOf(element, !!claims?.hasText || isOneValue, (child, indent): Node | undefined => {
      const key = keys.get(child);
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
      attributes: this.#attributesOf(element, filledBy, value).filter(
        (attribute) => attribute.key !== undefined || isUnknown(attribute, ATTRIBUTE),
      ),
      content: claims?.hasText && !claims.fields.has(TEXT) ? nodes.filter((node) => !isWords(node)) : nodes,
      read: claims && isObject(value) ? true : value,
      text: isObject(value) ? value[TEXT] : undefined,
      source: isOneValue ? this.#source.contentOf(element) : undefined,
      height: isOneValue ? heightOf(element) - 1 : 0,
      role: wrapper ? 'wrapper' : claims && fields ? 'model' : 'value',
    };
    if (frame.role === 'model') this.#models.push({ data: value as Entries, frame, claims: claims!, shape });
    return frame;
  }

  /** The keys that an element's children were read under. `filledBy` gets those of its attributes. */
  #keysOf(
    element: Element,
    fields: Fields | undefined,
    claims: Claims | undefined,
    filledBy: Map<string, string>,
  ): Map<Element, string> {
    const keys = new Map<Element, string>();
    if (!fields) {
      for (const child of element.children) if (this.#readings.has(child)) keys.set(child, ITEM);
      return keys;
    }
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
    return {
      kind: 'element',
      indent,
      xml: this.#source.of(child),
      ...namedOf(child),
      height: heightOf(child),
      isMarkup,
    };
  }

  #refers(element: Element): boolean {
    const link = this.tree.links.linkOf(element);
    return (!!link && !!this.tree.links.targetOf(link)) || element.children.some((child) => this.#refers(child));
  }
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
