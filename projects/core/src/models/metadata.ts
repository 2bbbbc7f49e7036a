import type { FieldFormatOptions, FieldOptions, ModelOptions } from './options.js';

/** A field as the user wrote it, not yet checked. */
export type FieldMetadata = FieldOptions & FieldFormatOptions;

/** What one class says itself, without what it inherits. */
export interface Metadata {
  options: ModelOptions;
  readonly fields: Map<string, FieldMetadata>;
}

type Holder = Record<symbol, unknown>;

const KEY = /* @__PURE__ */ Symbol.for('wireform.model');

function ownValue(holder: unknown, key: symbol): unknown {
  return holder && Object.hasOwn(holder, key) ? (holder as Holder)[key] : undefined;
}

/** The metadata on a class, or on a standard decorator's `context.metadata`. A parent's is never changed. */
export function metadataOn(holder: object): Metadata {
  if (!ownValue(holder, KEY)) Object.defineProperty(holder, KEY, { value: { options: {}, fields: new Map() } });
  return ownValue(holder, KEY) as Metadata;
}

/** Everything that one class declares, in whichever of the three ways. */
export function ownMetadata(target: object): Metadata[] {
  return [ownValue(target, Symbol.metadata), target].flatMap((holder) => (ownValue(holder, KEY) as Metadata) ?? []);
}
