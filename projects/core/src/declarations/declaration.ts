import { IS_BRIEF } from '#messages';
import { refuseMappedParent } from '#mapped-types';
import { refuse } from '../errors/refuse.js';
import { own } from '../values/keys.js';
import { listOf } from '../values/lists.js';
import { parseVersion, type Version } from '../values/versions.js';
import { checkField, checkModel } from './contradictions.js';
import { addField, metadataOn, ownMetadata, type FieldMetadata, type Metadata } from './metadata.js';
import type { Grant, ModelOptions, ModelValidator } from './options.js';
import type { Class } from './type.js';

/** All that a class declares and inherits, checked. */
export interface ModelDeclaration extends ModelOptions {
  readonly name: string;
  readonly class: Class;
  readonly fields: ReadonlyMap<string, FieldMetadata>;
  readonly validate?: readonly ModelValidator[];
  /** In a derived class: the classes through which each field and rule has come, and last the one that declares it. */
  readonly origins?: Origins;
  /** In a model as it serves in the place of other classes, such as a subclass: those, whose guards hold too. */
  readonly heirs?: readonly ModelDeclaration[];
  /** In a model as it patches one stored object: the grants that hold for that. */
  readonly holding?: readonly Grant[];
}

export type Origins = ReadonlyMap<string | ModelValidator, readonly ModelDeclaration[]>;

/** A field as one format sees it. */
export interface FieldDeclaration extends Omit<FieldMetadata, 'since' | 'until'> {
  readonly property: string;
  readonly since?: Version;
  readonly until?: Version;
  /** Whether its `when` is made of grants alone. */
  readonly isByGrant?: boolean;
  /** Those grants, if it is enough that one of them holds. */
  readonly grants?: readonly Grant[];
}

const declarations = /* @__PURE__ */ new WeakMap<object, ModelDeclaration>();

/** A class's declaration, or nothing if neither it nor an ancestor declares anything. */
export function declarationOf(target: Class): ModelDeclaration | undefined {
  return declarations.get(target) ?? declare(target);
}

/** A class's own metadata, to add to. Plans made from the old declaration would not know of a change, and could leak. */
export function metadataToExtend(target: Class): Metadata {
  if (declarations.has(target))
    refuse(target.name, IS_BRIEF ? '[in-use]' : 'is already in use. Finish declaring it before any registry sees it.');
  return metadataOn(target);
}

/** A model's declared name, else its constructor's. */
export function nameOf(target: Class): string {
  return declarationOf(target)?.name ?? target.name;
}

/** For each model, its fields by format. All the formats that no field mentions share the entry for `null`. */
const fieldsByModel = /* @__PURE__ */ new WeakMap<ModelDeclaration, Map<string | null, FieldDeclaration[]>>();

export function fieldsIn(model: ModelDeclaration, format: string | null): readonly FieldDeclaration[] {
  if (![...model.fields.values()].some((field) => own(field.formats, format))) format = null;
  const byFormat = fieldsByModel.get(model) ?? new Map<string | null, FieldDeclaration[]>();
  const fields =
    byFormat.get(format) ??
    [...model.fields].map(([property, metadata]) => {
      const field = { ...metadata, ...own(metadata.formats, format), ...(metadata.exclude && { exclude: true }) };
      return { ...field, property, since: parseVersion(field.since), until: parseVersion(field.until) };
    });
  fieldsByModel.set(model, byFormat.set(format, fields));
  return fields;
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
  const ownFields = new Map<string, FieldMetadata>();
  for (const [property, field] of layers.flatMap((layer) => [...layer.fields])) addField(ownFields, property, field);
  if (!parent) refuseMappedParent(target, ownFields, declarationOf);
  for (const [property, field] of ownFields) {
    checkField(name, property, field);
    // An excluded field keeps its spellings, so that `expose: 'all'` cannot let them back in.
    fields.set(property, field.exclude && fields.has(property) ? { ...fields.get(property), ...field } : field);
  }
  const formats = { ...parent?.formats, ...options.formats };
  const typeArguments = options.typeArguments
    ? { ...parent?.typeArguments, ...options.typeArguments }
    : parent?.typeArguments;
  const validate = [parent ?? {}, ...layers.map((layer) => layer.options)].flatMap((source: ModelOptions) =>
    listOf(source.validate),
  );
  for (const rule of validate) {
    const [property] = 'path' in rule ? listOf(rule.path) : [];
    if (property !== undefined && !fields.has(String(property)))
      refuse(`${name}.${property}`, IS_BRIEF ? '[field]' : 'is in the path of a rule, but is no field.');
  }
  const origins = (layers.find((layer) => layer.origins)?.origins as Origins) ?? inheritedOrigins(parent, ownFields);
  const inherited = { ...parent, create: undefined, description: undefined, origins };
  const grants = joinGrants([parent ?? {}, ...layers.map((layer) => layer.options)]);
  const declaration = {
    ...inherited,
    ...options,
    grants,
    formats,
    typeArguments,
    validate,
    name,
    class: target,
    fields,
  };
  declarations.set(target, declaration);
  return declaration;
}

function joinGrants(sources: readonly ModelOptions[]): ModelOptions['grants'] {
  const byGroup = new Map<string, Grant[]>();
  for (const [group, grants] of sources.flatMap((source) => Object.entries(source.grants ?? {}))) {
    byGroup.set(group, [...(byGroup.get(group) ?? []), ...listOf(grants)]);
  }
  return Object.fromEntries(byGroup);
}

/** A field that a subclass declares anew is its own. */
function inheritedOrigins(
  parent: ModelDeclaration | undefined,
  own: ReadonlyMap<unknown, unknown>,
): Origins | undefined {
  return parent?.origins && new Map([...parent.origins].filter(([part]) => !own.has(part)));
}
