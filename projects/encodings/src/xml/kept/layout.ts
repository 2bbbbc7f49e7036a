// What `keepUnknown` keeps of an element: all of it but the values of its fields, which leave slots.
import type { Entries } from '../../../../core/src/values/inspect.js';
import { Remnant, type Remnants } from '../../text/remnants.js';
import type { Scope } from '../scope.js';

/** The key of the items of a list that no field names. */
export const ITEM = '#item';

/** A name as the document wrote it, and its namespace. */
export interface Named {
  readonly name: string;
  readonly uri: string;
}

export interface Frame extends Named {
  /** The namespaces that held in it, and those that held around it. */
  readonly scope: Scope;
  readonly outer: Scope;
  /** The namespace for a new child whose key has no prefix. */
  readonly home: string;
  readonly attributes: readonly KeptAttribute[];
  readonly content: readonly Node[];
  /** What was read from it, and from its own text. */
  readonly read: unknown;
  readonly text: unknown;
  /** The content of an element that is one value, to write again while that value stays the same. */
  readonly source: string | undefined;
  /** How deep the elements in that content go. */
  readonly height: number;
  /** A model's frame goes wherever its instance does. A wrapper's stays, even when no field is written in it. */
  readonly role: 'model' | 'wrapper' | 'value';
}

export interface KeptAttribute extends Named {
  readonly value: string;
  /** The field that it filled, and with what. */
  readonly key?: string;
  readonly read?: unknown;
}

/** Each has the white space that stood before it, which goes when it does. */
export type Node = Fragment | Slot;

/** A piece of the document's own text. A `note` is a comment or a processing instruction. */
export type Fragment = { readonly indent: string; readonly xml: string } & (
  | { readonly kind: 'note' | 'text' }
  | ({ readonly kind: 'element'; readonly height: number; readonly isMarkup: boolean } & Named)
);

export interface Slot {
  readonly kind: 'slot';
  readonly indent: string;
  readonly key: string;
  readonly frame: Frame;
}

/** What stood before and after a root element. */
export type Margins = readonly [before: string, after: string];

/** What one model keeps of its element. */
export class Layout extends Remnant {
  constructor(
    /** There is none if the document's references made it a graph. */
    readonly frame: Frame | undefined,
    /** The unknown keys that were left in the data, for a hook or a serializer to see. */
    readonly shown: readonly string[],
    /** The document's root, if that was this model or a list of it. */
    readonly root?: { readonly frame: Frame; readonly margins: Margins },
  ) {
    super();
  }
}

/** The layouts by the objects that had them. Those lose the keys that were only shown, which the frames hold too. */
export function layoutsAmong(remnants: Remnants): Map<unknown, Layout> {
  const layouts = new Map<unknown, Layout>();
  for (const [data, remnant] of remnants) {
    if (!(remnant instanceof Layout)) continue;
    layouts.set(data, remnant);
    for (const key of remnant.shown) delete (data as Entries)[key];
  }
  return layouts;
}

/** Whether a node is among the words that a `'#text'` field reads. */
export function isWords(node: Node): boolean {
  return node.kind === 'text' ? !!node.xml.trim() : node.kind === 'element' && node.isMarkup;
}
