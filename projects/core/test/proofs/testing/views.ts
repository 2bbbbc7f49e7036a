// The rules of views and names, stated a second time so that the properties do not ask the code under test.
import fc from 'fast-check';
import { GROUPS, VERSIONS } from './blueprints.js';
import { LEAVES } from './leaves.js';

/** In ascending order. Some fall between, below and above the versions that models mention. */
const ASKED_VERSIONS = ['0.9', VERSIONS[0], '1.1', VERSIONS[1], '1.9', VERSIONS[2], VERSIONS[3], '10'];

/** The registry lists `legacy` and `erp`, only fields mention `partner`, and nothing mentions `other`. */
export const formats = fc.constantFrom(null, 'legacy', 'erp', 'partner', 'other');

export const contexts = fc.record(
  {
    groups: fc.oneof({ arbitrary: fc.subarray([...GROUPS, 'partner', 'guest']), weight: 5 }, fc.constant(true)),
    version: fc.constantFrom(...ASKED_VERSIONS),
    request: fc.boolean(),
    coerce: fc.constantFrom(false, false, true),
    validate: fc.boolean(),
    skipHooks: fc.boolean(),
    unknownKeys: fc.constantFrom('ignore', 'error'),
    verbose: fc.boolean(),
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** A format and a context. */
export const parties = fc.record({ format: formats, context: contexts });

const inFormat = (field, format) => ({ ...field, ...(format === 'partner' && field.partner) });

function isInView(declared, { format, context: { groups = [], version, request } }, direction): boolean {
  const field = inFormat(declared, format);
  const rank = (asked: string) => ASKED_VERSIONS.indexOf(asked);
  if (field.exclude || field.inherited === 'excluded') return false;
  if (field.groups && groups !== true && !field.groups.some((group) => groups.includes(group))) return false;
  if (version && field.since && rank(version) < rank(field.since)) return false;
  if (version && field.until && rank(version) >= rank(field.until)) return false;
  return [undefined, direction, request ? 'request' : 'response'].includes(field.only);
}

export const isRead = (field, party) => isInView(field, party, 'deserialize');

export const isWritten = (field, party) =>
  isInView(field, party, 'serialize') && (!field.when || party.context.verbose === true);

export const isWrapped = (field, { context }) => field.hooks === 'wrap' && (!context.skipHooks || !!field.keepHooks);

/** Whether a field may be missing, as declared or because the other side may have had another view. */
export function isOptional(declared, { format, context: { groups, version } }): boolean {
  const field = inFormat(declared, format);
  return !!(
    field.optional ||
    field.when ||
    (groups === true && field.groups) ||
    (!version && (field.since || field.until))
  );
}

const spellsNull = (shape) => (shape.kind === 'nullable' ? spellsNull(shape.item) : LEAVES[shape.kind]?.nullMarker);

/** Whether a `null` in this field is left out of what is written. A nullable type's own spelling of it is not. */
export function omitsNull(field, party): boolean {
  if (party.format !== 'erp' || spellsNull(field.shape)) return false;
  return field.nullable || field.shape.kind === 'nullable' ? !isWrapped(field, party) : !!field.optional;
}

const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

const NAMINGS = {
  snake_case: (words) => words.join('_'),
  'kebab-case': (words) => words.join('-'),
  SCREAMING_SNAKE_CASE: (words) => words.join('_').toUpperCase(),
  camelCase: ([first, ...rest]) => first + rest.map(capitalized).join(''),
  PascalCase: (words) => words.map(capitalized).join(''),
};

export const bracketed = (property: string) => `<${property}>`;

export function wirePath(field, model, format): string[] {
  const { name, property } = inFormat(field, format);
  const naming = model.naming ?? (format === 'legacy' ? 'PascalCase' : undefined);
  if (name !== undefined) return [name].flat();
  if (naming === 'bracketed') return [bracketed(property)];
  const words = property.replace(/[A-Z]+/g, ' $&').toLowerCase();
  return [naming ? NAMINGS[naming](words.split(' ')) : property];
}
