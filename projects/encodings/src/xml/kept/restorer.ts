import { errorOf } from '../../../../core/src/errors/errors.js';
import { isObject } from '../../../../core/src/values/inspect.js';
import { own } from '../../../../core/src/values/keys.js';
import { cannotCarry } from '../../shape/refusal.js';
import { fieldsOf } from '../../shape/shape.js';
import type { Draft } from '../draft.js';
import type { Names } from '../names.js';
import type { XmlOptions } from '../options.js';
import { OUTERMOST } from '../scope.js';
import { attribute, checkName, DECLARATION, element, prefixOf, undeclared } from '../syntax.js';
import { Claims, keepingIn } from './claims.js';
import type { Frame, Layout, Named } from './layout.js';
import { merge, type Merged } from './merge.js';
import { OpenTag, type Bindings } from './open-tag.js';
import type { Redeclarations } from './redeclarations.js';
import type { Seated } from './seating.js';

/** Where an element is written. */
interface Site extends Bindings {
  /** The namespace of a key without a prefix. */
  readonly home: string;
  readonly depth: number;
}

/** Writes drafts into the frames that were kept of them, and gives what is new the namespaces that it needs there. */
export class Restorer {
  constructor(
    private readonly layouts: ReadonlyMap<unknown, Layout>,
    private readonly options: XmlOptions,
    private readonly names: Names,
    private readonly maxDepth: number,
    private readonly omitsNulls: boolean,
    private readonly redeclarations: Redeclarations,
  ) {}

  document(draft: Draft): string {
    const isList = Array.isArray(draft.value);
    const outermost = isList ? (draft.content as readonly Draft[]) : [draft];
    const roots = outermost
      .map((each) => this.#keptOf(each))
      .filter((kept) => (kept?.root?.frame !== kept?.frame) === isList);
    const root = roots.find((kept) => kept?.root)?.root;
    const frame = root?.frame ?? this.#frameOf(draft);
    const site = { scope: OUTERMOST, home: this.names.uriOf('')!, depth: 0 };
    const text = this.#element({ draft, frame }, site, this.options.root === undefined);
    const [before, after] = root?.margins ?? [DECLARATION, '\n'];
    return before + text + after;
  }

  /** A row inside a root that has declared the namespaces of the options. */
  row(draft: Draft, depth: number): string {
    const scope = { declared: this.options.namespaces ?? {}, outer: OUTERMOST };
    return this.#element({ draft, frame: this.#frameOf(draft) }, { scope, home: this.names.uriOf('')!, depth }, false);
  }

  #keptOf({ value, shape, path }: Draft): Layout | undefined {
    const kept = this.layouts.get(value);
    if (!kept || !keepingIn(shape, value)) return undefined;
    if (kept.frame) return kept;
    const message = 'This was read through SOAP references, so what is unknown cannot be put back. Write a copy of it.';
    throw cannotCarry(path, message);
  }

  readonly #frameOf = (draft: Draft): Frame | undefined => this.#keptOf(draft)?.frame;

  /** An element `isUnnamed` if its key is only a default. */
  #element(seated: Seated, site: Site, isUnnamed: boolean, wrapper?: Claims): string {
    const { draft, frame, like } = seated;
    const tag = new OpenTag(site, frame);
    if (!site.depth && !frame) for (const entry of Object.entries(this.options.namespaces ?? {})) tag.declare(...entry);
    const named = this.#nameOf(seated, tag, site, isUnnamed);
    const name = tag.spell(named, 'element');
    const claims = wrapper ?? this.#claimsOf(draft);
    const merged = merge(draft, frame, claims, { frameOf: this.#frameOf, omitsNulls: this.omitsNulls });
    const attributes = merged.attributes.map((each) => this.#attribute(each, tag)).join('');
    const inside = { ...tag.bindings, home: (frame ?? like)?.home ?? site.home, depth: site.depth + 1 };
    this.#checkDepth(site.depth + merged.height, draft);
    const isItem = Array.isArray(draft.value) && this.options.item === undefined;
    const pieces = merged.content.map((piece) =>
      typeof piece === 'string' ? piece : this.#element(piece, inside, isItem, claims?.inside(piece.draft.key)),
    );
    const body = pieces.join('');
    const otherXml = element(name, attributes, body);
    const declarations = tag.declarationsFor(otherXml);
    this.redeclarations.add(declarations, otherXml, draft.path);
    return element(name, tag.ownDeclarations + declarations + attributes, body);
  }

  #claimsOf({ shape, value }: Draft): Claims | undefined {
    const keeping = keepingIn(shape, value);
    const fields = fieldsOf(shape, (tag) => (isObject(value) ? own(value, tag) : undefined));
    return keeping && new Claims(fields, keeping, this.names);
  }

  #nameOf({ draft, frame, like }: Seated, tag: OpenTag, site: Site, isUnnamed: boolean): Named {
    const fits = ({ name, uri }: Named): boolean =>
      isUnnamed || this.names.is(this.names.respelled(name, uri), draft.key);
    const kept = [frame, like].find((each) => each && fits(each));
    return kept ?? this.#resolved(draft.key, draft, tag, this.names.matchesUris ? this.names.uriOf('')! : site.home);
  }

  #attribute(part: Merged['attributes'][number], tag: OpenTag): string {
    if (!('draft' in part)) return attribute(part.name, part.value, []);
    const { draft, name: keptName } = part;
    const name = keptName ?? tag.spell(this.#resolved(draft.key.slice(1), draft, tag, ''), 'attribute');
    let text = draft.content as string;
    if (this.names.isTypeKey(draft.key) && text)
      text = tag.spell(this.#resolved(text, draft, tag, this.names.uriOf('')!), 'value');
    return attribute(name, text, draft.path);
  }

  /** A prefix means what the options say, or else what it did in the document that was read. */
  #resolved(name: string, { path }: Draft, tag: OpenTag, unprefixed: string): Named {
    checkName(name, path);
    const prefix = prefixOf(name);
    const uri = prefix ? (this.names.uriOf(prefix) ?? tag.uriOf(prefix)) : unprefixed;
    if (uri === undefined) throw undeclared(prefix, path);
    return { name, uri };
  }

  #checkDepth(depth: number, { path }: Draft): void {
    if (depth <= this.maxDepth) return;
    const message = `Nested more than ${this.maxDepth} deep, with what was kept. If that is meant, raise maxDepth.`;
    throw errorOf([{ code: 'too_deep', path, message }]);
  }
}
