// An OpenAPI document has one flat list of named schemas, which all the schemas that are put into it share.
import type { JsonSchema } from '../declarations/json-schema.js';
import { isObject } from '../values/inspect.js';
import { rewriteSchemas } from './dialects.js';

const PREFIX = '#/$defs/';

/** Lifts the definitions that a stated schema has brought along to the top, as `Owner.name`. */
export function withFlatDefinitions({ $defs, ...root }: JsonSchema): JsonSchema {
  const flat = new Map<string, JsonSchema>();
  const lift = (owner: string, { $defs: inner, ...schema }: JsonSchema): void => {
    flat.set(owner, schema);
    for (const [name, definition] of entriesOf(inner)) lift(`${owner}.${name}`, definition);
  };
  for (const [name, definition] of entriesOf($defs)) lift(name, definition);
  if (!flat.size) return root;
  return rewriteSchemas({ ...root, $defs: Object.fromEntries(flat) }, (schema) => {
    const name = referredBy(schema);
    return name === undefined ? schema : { ...schema, $ref: PREFIX + name.replaceAll('/$defs/', '.') };
  });
}

/**
 * One model has a schema for each view, so by its bare name one view would overwrite another in the document. The
 * root's model, and each that is used once, is written in its place. The others are named after their content.
 */
export function withoutBareNames(source: JsonSchema): JsonSchema {
  const { $defs, ...root } = source;
  const definitions = new Map(entriesOf($defs));
  const used = new Set<string>();
  const shared = new Set<string>();
  rewriteSchemas(source, (schema) => {
    const name = referredBy(schema);
    if (name !== undefined) (used.has(name) || !definitions.has(name) ? shared : used).add(name.split('/')[0]);
    return schema;
  });

  const mark = fingerprintOf(JSON.stringify($defs ?? {}));
  const place = (outer: JsonSchema): JsonSchema =>
    rewriteSchemas(outer, (schema) => {
      const path = referredBy(schema);
      if (path === undefined) return schema;
      const [name] = path.split('/');
      const { $ref, ...rest } = schema;
      if (!shared.has(name)) return { ...place(definitions.get(name)!), ...rest };
      return { ...rest, $ref: `${PREFIX}${name}_${mark}${path.slice(name.length)}` };
    });
  const named = [...definitions]
    .filter(([name]) => shared.has(name))
    .map(([name, schema]) => [`${name}_${mark}`, place(schema)] as const);
  return {
    ...place(definitions.get(referredBy(root) ?? '') ?? root),
    ...(named.length && { $defs: Object.fromEntries(named) }),
  };
}

function entriesOf(definitions: unknown): [string, JsonSchema][] {
  return isObject(definitions) ? Object.entries(definitions as Record<string, JsonSchema>) : [];
}

function referredBy({ $ref }: JsonSchema): string | undefined {
  return typeof $ref === 'string' && $ref.startsWith(PREFIX) ? $ref.slice(PREFIX.length) : undefined;
}

/** The FNV-1a hash of a text. */
function fingerprintOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
