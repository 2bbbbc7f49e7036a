import { refuse } from '../errors/refuse.js';
import type { Class } from '../types/type.js';
import { own } from '../values/keys.js';
import { parseVersion, type Version } from '../views/versions.js';
import { checkField, checkModel } from './contradictions.js';
import { metadataOn, ownMetadata, type FieldMetadata, type Metadata } from './metadata.js';
import type { ModelOptions } from './options.js';

/** All that a class declares and inherits, checked. */
export interface ModelDeclaration extends ModelOptions {
  readonly name: string;
  readonly class: Class;
  readonly fields: ReadonlyMap<string, FieldMetadata>;
}

/** A field as one format sees it. */
export interface FieldDeclaration extends Omit<FieldMetadata, 'since' | 'until'> {
  readonly property: string;
  readonly since?: Version;
  readonly until?: Version;
}

const declarations = /* @__PURE__ */ new WeakMap<object, ModelDeclaration>();

/** A class's declaration, or nothing if neither it nor an ancestor declares anything. */
export function declarationOf(target: Class): ModelDeclaration | undefined {
  return declarations.get(target) ?? declare(target);
}

/** A class's own metadata, to add to. Plans made from the old declaration would not know of a change, and could leak. */
export function metadataToExtend(target: Class): Metadata {
  refuse(
    target.name,
    declarations.has(target) && 'is already in use. Finish declaring it before any registry sees it.',
  );
  return metadataOn(target);
}

/** A model's declared name, else its constructor's. */
export function nameOf(target: Class): string {
  return declarationOf(target)?.name ?? target.name;
}

export function fieldsIn(model: ModelDeclaration, format: string | null): FieldDeclaration[] {
  return [...model.fields].map(([property, metadata]) => {
    const field = { ...metadata, ...own(metadata.formats, format), ...(metadata.exclude && { exclude: true }) };
    return { ...field, property, since: parseVersion(field.since), until: parseVersion(field.until) };
  });
}

function declare(target: Class): ModelDeclaration | undefined {
  if (typeof target !== 'function') return undefined;
  const parent = declarationOf(Object.getPrototypeOf(target) as Class);
  const layers = ownMetadata(target);
  if (!parent && !layers.length) return undefined;

  const options = Object.assign({}, ...layers.map((layer) => layer.options)) as ModelOptions;
  const name = options.name ?? target.name;
  const fields = new Map(parent?.fields);
  checkModel(name, options);
  for (const [property, field] of layers.flatMap((layer) => [...layer.fields])) {
    checkField(name, property, field);
    // An excluded field keeps its spellings, so that `expose: 'all'` cannot let them back in.
    fields.set(property, field.exclude ? { ...fields.get(property), ...field } : field);
  }
  const formats = { ...parent?.formats, ...options.formats };
  const declaration = { ...parent, create: undefined, ...options, formats, name, class: target, fields };
  declarations.set(target, declaration);
  return declaration;
}
