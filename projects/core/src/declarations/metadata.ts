import { IS_BRIEF } from '#messages';
import { refuse } from '../errors/refuse.js';
import { listOf } from '../values/lists.js';
import type { FieldFormatOptions, FieldOptions, ModelOptions } from './options.js';

/** A field as the user wrote it, not yet checked. */
export type FieldMetadata = FieldOptions & FieldFormatOptions;

/** What one class says itself, without what it inherits. */
export interface Metadata {
  options: ModelOptions;
  readonly fields: Map<string, FieldMetadata>;
  /** A derived class's `origins`, as its declaration will have them. */
  origins?: ReadonlyMap<unknown, unknown>;
}

type Holder = Record<symbol, unknown>;

const KEY = /* @__PURE__ */ Symbol.for('wireform.model');

/** Where `Symbol` has no such key and cannot be given one, esbuild, SWC and Babel use this other. */
export function metadataSymbol(): symbol {
  return Symbol.metadata ?? Symbol.for('Symbol.metadata');
}

function ownValue(holder: unknown, key: symbol): unknown {
  return holder && Object.hasOwn(holder, key) ? (holder as Holder)[key] : undefined;
}

/** The metadata on a class, or on a standard decorator's `context.metadata`. A parent's is never changed. */
export function metadataOn(holder: object): Metadata {
  if (!ownValue(holder, KEY)) Object.defineProperty(holder, KEY, { value: { options: {}, fields: new Map() } });
  return ownValue(holder, KEY) as Metadata;
}

/** Adds to a class's options. Of two that set one option the later wins, but their rules add up. */
export function addOptions(metadata: Metadata, options: ModelOptions): void {
  const validate = [...listOf(metadata.options.validate), ...listOf(options.validate)];
  metadata.options = { ...metadata.options, ...options, validate };
}

/** Everything that one class declares, in whichever of the three ways. */
export function ownMetadata(target: object): Metadata[] {
  return [ownValue(target, metadataSymbol()), target].flatMap((holder) => (ownValue(holder, KEY) as Metadata) ?? []);
}

/** The options that hide a field. Of two that differ, neither may give way in silence. */
export const GUARDS = ['groups', 'since', 'until', 'when', 'only'] as const;

/** Adds to what one class says of a property. Where two declarations set one option, the later wins. */
export function addField(fields: Map<string, FieldMetadata>, property: string, field: FieldMetadata): void {
  const earlier = fields.get(property);
  const whole = earlier ? combine(property, earlier, field) : field;
  fields.set(property, whole.load && !whole.only ? { ...whole, only: 'response' } : whole);
}

function combine(property: string, earlier: FieldMetadata, later: FieldMetadata): FieldMetadata {
  for (const option of GUARDS) {
    const [first, second] = [earlier, later].map((field: Partial<Record<typeof option, unknown>>) =>
      listOf(field[option]),
    );
    const isSame = first.length === second.length && first.every((value) => second.includes(value));
    if (first.length && option in later && !isSame) {
      refuse(
        property,
        IS_BRIEF ? '[declared-twice]' : `is declared twice, and the two differ in ${option}. Write one @Field.`,
      );
    }
  }
  const combined = { ...earlier, ...later };
  if (earlier.validate && later.validate) combined.validate = [earlier.validate, later.validate].flat();
  if (earlier.formats && later.formats) {
    const formats = new Map<string, FieldMetadata>(Object.entries(earlier.formats));
    for (const [format, options] of Object.entries(later.formats)) {
      formats.set(format, combine(property, formats.get(format) ?? {}, options));
    }
    combined.formats = Object.fromEntries(formats);
  }
  return combined;
}
