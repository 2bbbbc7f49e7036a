// Decides what of a kept frame is written again, and where the fields go in it.
import { isObject } from '../../../../core/src/values/inspect.js';
import { own } from '../../../../core/src/values/keys.js';
import { addTo } from '../../../../core/src/values/lists.js';
import { spellingsOf } from '../../shape/aliases.js';
import { ANY } from '../../shape/shape.js';
import { isUnchanged } from '../../text/sameness.js';
import type { Draft } from '../draft.js';
import { ATTRIBUTE, EMPTY, escapeXml, localName, NIL, TEXT, XSI } from '../syntax.js';
import type { Claims } from './claims.js';
import { isWords, ITEM, type Frame, type KeptAttribute, type Node, type Slot } from './layout.js';
import { seat, type Seated } from './seating.js';

export interface Merged {
  /** Those that stay as they were, and those to write, under the name that they had if any. */
  readonly attributes: readonly (KeptAttribute | { readonly draft: Draft; readonly name?: string })[];
  /** XML, and the elements that are still to be written. */
  readonly content: readonly (string | Seated)[];
  /** How deep the kept elements in it go. */
  readonly height: number;
}

/** What holds for a whole document that is written. */
export interface Writing {
  /** The frame that a model brings along. */
  readonly frameOf: (draft: Draft) => Frame | undefined;
  readonly omitsNulls: boolean;
}

export function merge(draft: Draft, frame: Frame | undefined, claims: Claims | undefined, writing: Writing): Merged {
  const { content, value, shape } = draft;
  if (frame?.source !== undefined && isUnchanged(value, frame.read, shape))
    return { attributes: frame.attributes, content: [frame.source], height: frame.height };
  return new Merger(
    typeof content === 'string' ? [{ ...draft, key: TEXT }] : content,
    draft,
    frame,
    claims,
    writing,
  ).merged();
}

class Merger {
  /** What is to be written and has no place yet, by key. */
  readonly #drafts = new Map<string, Draft[]>();
  readonly #slots = new Map<string, Slot[]>();
  readonly #filled: ReadonlySet<string>;
  readonly #nodes: readonly Node[];

  constructor(
    parts: readonly Draft[],
    private readonly whole: Draft,
    private readonly frame: Frame | undefined,
    private readonly claims: Claims | undefined,
    private readonly writing: Writing,
  ) {
    this.#nodes = frame?.content ?? [];
    for (const node of this.#nodes) if (node.kind === 'slot') addTo(this.#slots, node.key, node);
    this.#filled = new Set([...this.#slots.keys(), ...(frame?.attributes ?? []).flatMap(({ key }) => key ?? [])]);
    const aliases = this.#aliases();
    for (const part of parts) {
      // The attributes and elements that a model has kept tell it from an empty wrapper.
      if (part.key === ATTRIBUTE + EMPTY && frame?.role === 'model') continue;
      const key = aliases.get(part.key) ?? part.key;
      const isItem = Array.isArray(whole.value) && key[0] !== ATTRIBUTE && key !== TEXT;
      addTo(this.#drafts, isItem ? ITEM : key, key === part.key ? part : { ...part, key });
    }
  }

  merged(): Merged {
    const attributes = this.#attributes();
    const text = this.#newText();
    const seats = this.#seats();
    const content: (string | Seated)[] = [];
    let height = 0;
    let unplaced = text && escapeXml(text.content as string, text.path);
    const put = (indent: string, elements: readonly Seated[] = []): void => {
      for (const each of elements) content.push(indent, each);
    };
    const last = this.#nodes.at(-1);
    const closing = !text && last?.kind === 'text' && !isWords(last) ? last : undefined;
    for (const node of this.#nodes) {
      if (node === closing) break;
      if (node.kind === 'slot') put(node.indent, seats.get(node));
      else if (text && this.#isText(node)) {
        if (!isWords(node)) continue;
        content.push(unplaced ?? '');
        unplaced = undefined;
      } else if (node.kind !== 'element' || !this.claims?.covers(node, '', this.#filled)) {
        content.push(node.indent + node.xml);
        if (node.kind === 'element') height = Math.max(height, node.height);
      }
    }
    put(this.#nodes.at(-2)?.indent ?? '', seats.get(undefined));
    return { attributes, content: [unplaced ?? '', ...content, closing?.xml ?? ''], height };
  }

  /** A field that was read under an alias is written there again. */
  #aliases(): Map<string, string> {
    const { shape, value } = this.whole;
    const aliases = new Map<string, string>();
    if (!this.claims || !isObject(value)) return aliases;
    for (const [name, ...others] of spellingsOf(shape, shape.plan?.kind === 'tagged' && value[shape.plan.key])) {
      const alias = others.find((path) => path.length === 1 && this.#filled.has(path[0]))?.[0];
      const isAlike = alias && name.length === 1 && isElementKey(alias) === isElementKey(name[0]);
      if (isAlike && !this.#filled.has(name[0])) aliases.set(name[0], alias);
    }
    return aliases;
  }

  #attributes(): Merged['attributes'] {
    const attributes: Merged['attributes'][number][] = [];
    for (const kept of this.frame?.attributes ?? []) {
      const { key, name } = kept;
      if (key === undefined) {
        if (this.#keeps(kept)) attributes.push(kept);
        continue;
      }
      const [draft, second] = this.#drafts.get(key) ?? [];
      const isSame = draft && !second && isUnchanged(draft.value, kept.read, draft.shape);
      if (isSame || (!draft && this.#staysBlank(key, kept.read))) attributes.push(kept);
      else if (!second && typeof draft?.content === 'string') attributes.push({ draft, name });
      else continue;
      this.#drafts.delete(key);
    }
    for (const [key, [draft]] of this.#drafts) {
      if (key[0] !== ATTRIBUTE) continue;
      attributes.push({ draft });
      this.#drafts.delete(key);
    }
    return attributes;
  }

  /** Whether an attribute that filled no field is written again. */
  #keeps(kept: KeptAttribute): boolean {
    const { value } = this.whole;
    if (saysNil(kept)) {
      // It stands in for the one that would be written.
      return value === undefined || (value === null && this.#drafts.delete(ATTRIBUTE + NIL));
    }
    if (isNilAttribute(kept)) return value !== null;
    if (kept.name === EMPTY) return value === undefined;
    return !this.#drafts.has(ATTRIBUTE + kept.name) && !this.claims?.covers(kept, ATTRIBUTE, this.#filled);
  }

  /** The text to write in place of the frame's own, unless that stays. */
  #newText(): Draft | undefined {
    const { whole, frame, claims } = this;
    const [draft] = this.#drafts.get(TEXT) ?? [];
    this.#drafts.delete(TEXT);
    const none = { ...whole, content: '' };
    if (!claims) return draft ?? (frame?.source !== undefined || this.#nodes.some(isWords) ? none : undefined);
    const hadText = claims.hasText && (this.#nodes.some(isWords) || (!!frame?.text && claims.shows(TEXT)));
    if (!draft) return whole.value === null || hadText ? none : undefined;
    return frame && isUnchanged(draft.value, frame.text, draft.shape) ? undefined : draft;
  }

  #isText(node: Node): boolean {
    return node.kind === 'text' || (node.kind === 'element' && (node.isMarkup || this.frame?.source !== undefined));
  }

  /** The elements to write at each slot. Those under `undefined` go at the end. */
  #seats(): Map<Slot | undefined, Seated[]> {
    const seats = new Map<Slot | undefined, Seated[]>();
    for (const [key, slots] of this.#slots) {
      const drafts = this.#drafts.get(key);
      this.#drafts.delete(key);
      const standsForList = slots.length === 1 && this.#stillStandsForList(slots[0]);
      if (drafts && !standsForList) for (const entry of seat(drafts, slots, this.writing.frameOf)) seats.set(...entry);
      else
        for (const slot of slots)
          if (standsForList || this.#stays(slot)) seats.set(slot, [unwritten(slot, this.whole)]);
    }

    const order = [...new Set([...(this.claims?.fields.keys() ?? []), ...this.#drafts.keys()])];
    const firstSlot = order.map((key) => this.#slots.get(key)?.[0]).find(Boolean);
    const leading: Seated[] = [];
    let previous: Slot | undefined;
    for (const key of order) {
      previous = this.#slots.get(key)?.at(-1) ?? previous;
      for (const draft of this.#drafts.get(key) ?? []) {
        const seated = { draft, frame: this.writing.frameOf(draft) };
        if (previous || !firstSlot) addTo(seats, previous, seated);
        else leading.push(seated);
      }
    }
    if (leading.length) seats.set(firstSlot, [...leading, ...(seats.get(firstSlot) ?? [])]);
    return seats;
  }

  /** Whether an element stays although nothing is written for it. */
  #stays({ key, frame }: Slot): boolean {
    if (frame.role === 'wrapper') return !!this.claims?.inside(key) && outlastsFields(frame);
    return this.claims?.fields.get(key)?.kind !== 'list' && this.#staysBlank(key, frame.read);
  }

  /** Whether an element was read as a whole list that is empty or null, and the list is so still. */
  #stillStandsForList({ key, frame }: Slot): boolean {
    const { claims, whole, writing } = this;
    if (frame.read !== undefined || claims?.fields.get(key)?.kind !== 'list' || !claims.shows(key)) return false;
    const list = isObject(whole.value) ? own(whole.value, key) : undefined;
    if (frame.attributes.some(saysNil)) return list === null || (list === undefined && writing.omitsNulls);
    return Array.isArray(list) && !list.length;
  }

  /** Whether what was read is not written even if nobody has touched it. Otherwise someone has removed it since. */
  #staysBlank(key: string, read: unknown): boolean {
    if (!this.claims?.shows(key)) return false;
    const { spellsBlank, trims } = this.claims.fields.get(key)!;
    const isBlank = typeof read === 'string' && !read.trim();
    const wasNull = read === null || (isBlank && !!spellsBlank);
    return read === undefined || (isBlank && !!trims) || (wasNull && this.writing.omitsNulls);
  }
}

/** A wrapper goes with its last field, unless it was empty already or has something else in it. */
function outlastsFields({ attributes, content, text }: Frame): boolean {
  const isLeft = (read: unknown): boolean => (read ?? '') === '';
  const parts = content.filter((node) => node.kind !== 'text' || isWords(node));
  const outlasts = (node: Node): boolean => {
    if (node.kind === 'slot')
      return node.frame.role === 'wrapper' ? outlastsFields(node.frame) : isLeft(node.frame.read);
    return !isWords(node) || isLeft(text);
  };
  return (!attributes.length && !parts.length) || attributes.some(({ read }) => isLeft(read)) || parts.some(outlasts);
}

function unwritten({ key, frame }: Slot, { path }: Draft): Seated {
  const value = frame.role === 'wrapper' ? undefined : frame.read;
  return { draft: { key, content: [], value, shape: ANY, path: [...path, key] }, frame };
}

function isNilAttribute({ uri, name }: KeptAttribute): boolean {
  return uri === XSI && localName(name) === 'nil';
}

function saysNil(attribute: KeptAttribute): boolean {
  return isNilAttribute(attribute) && (attribute.value === 'true' || attribute.value === '1');
}

function isElementKey(key: string): boolean {
  return key[0] !== ATTRIBUTE && key !== TEXT;
}
