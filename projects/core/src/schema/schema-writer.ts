import { boundOf, isBound, setupAsType, type Bound } from '../calls/bound.js';
import type { CallSetup } from '../calls/call-setup.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import { builtInOf, coreOf } from '../plans/inspect.js';
import type { EnumPlan, OfferedPlan, Plan, TaggedPlan, WrapperPlan } from '../plans/plan.js';
import { own, put } from '../values/keys.js';
import { constrained, orNull } from './constraints.js';
import { objectSchema } from './object-schema.js';
import { ANY_LITERAL, enumSchema, scalarSchema } from './scalar-schemas.js';
import { movedTo, refersToItself } from './stated-schemas.js';

const MAX_DEPTH = 100;

/** A tag's wire path, and its schema. */
type Tag = readonly [path: readonly string[], schema: JsonSchema];

/** Describes plans as JSON Schema, and collects the models that they refer to. */
export class SchemaWriter {
  readonly definitions = new Map<string, JsonSchema>();
  readonly #references = new Map<object, Map<string, string>>();
  readonly #postponed: (() => void)[] = [];
  #depth = 0;

  constructor(
    /** The setup of the mapper that is being described, which may be one that stands as a type in another. */
    private setup: CallSetup,
    readonly io: 'input' | 'output',
  ) {}

  readonly describe = (plan: Plan): JsonSchema => ({ ...this.#ofKind(plan), ...plan.keywords });

  #ofKind(plan: Plan): JsonSchema {
    switch (plan.kind) {
      case 'dynamic':
      case 'foreign':
        return {};
      case 'mapper':
        return isBound(plan.mapper) ? this.#mapper(boundOf(plan.mapper)) : this.#stated(plan, plan.mapper.schema);
      case 'leaf':
        return this.#stated(plan, plan.schema);
      case 'offered':
        return this.#offered(plan);
      case 'nullable':
        return orNull(this.describe(plan.item), plan);
      case 'wrapper':
        return this.#wrapped(plan);
      case 'list':
        return orText(plan, { type: 'array', items: this.describe(plan.item) });
      case 'tuple': {
        const { length } = plan.items;
        const prefix = length && { prefixItems: plan.items.map(this.describe) };
        return { type: 'array', ...prefix, minItems: length, maxItems: length };
      }
      case 'dictionary':
        return { type: 'object', additionalProperties: this.describe(plan.item), ...this.#keys(plan.key) };
      case 'enum':
        return this.#enum(plan);
      case 'union':
        return { anyOf: plan.members.map(this.describe) };
      case 'tagged':
        return { anyOf: this.#members(plan, []) };
      case 'model':
        return this.#refer(plan, '', titleOf(plan), () => objectSchema(plan, this.describe));
      default:
        return scalarSchema(plan);
    }
  }

  #mapper(bound: Bound): JsonSchema {
    const outer = this.setup;
    const isInput = this.io === 'input';
    this.setup = setupAsType(bound, isInput && outer.isRequest);
    const schema = this.describe(this.setup.plans.plan(bound.type, isInput ? bound.reading : bound.writing));
    this.setup = outer;
    return schema;
  }

  #wrapped({ item, checks, format }: WrapperPlan): JsonSchema {
    const schema = { ...this.describe(item), ...(format && { format }) };
    return checks ? constrained(schema, item, checks) : schema;
  }

  /** Only the rules on a key that is text in the program too can be stated. */
  #keys(key: Plan | undefined): JsonSchema {
    if (key?.kind !== 'wrapper' || coreOf(key).kind !== 'string') return {};
    const { anyOf, ...rules } = this.describe(key);
    return { propertyNames: rules };
  }

  /** Enums of one name and one content share a definition, wherever each was declared. */
  #enum(plan: EnumPlan): JsonSchema {
    const schema = enumSchema(plan);
    if (plan.title === undefined) return schema;
    const title = asTitle(plan.title);
    const type = plan.name !== 'Enum' && !!schema.enum && !plan.mode.coerces && { type: plan.name };
    return this.#refer(this, JSON.stringify([title, schema]), title, () => ({ ...type, ...schema }));
  }

  #stated(plan: Plan, schema: JsonSchema | undefined): JsonSchema {
    if (!schema) return {};
    if (!refersToItself(schema)) return orText(plan, movedTo('#', schema));
    const reference = this.#refer(schema, '', titleOf(plan), (pointer) => movedTo(pointer, schema));
    return orText(plan, reference);
  }

  /** The first serializer that speaks for the type decides. One that has no `schema` method might do anything. */
  #offered(plan: OfferedPlan): JsonSchema {
    for (const { serializer } of plan.candidates) {
      if (!serializer.schema) return {};
      const schema = serializer.schema(plan.name, this.setup.format, this.io);
      if (schema) return this.#stated(plan, schema);
    }
    return this.describe(plan.fallback);
  }

  /** `outer` has the tags of the unions that this one is a member of. */
  #members({ path, members, tags, fallback }: TaggedPlan, outer: readonly Tag[]): JsonSchema[] {
    const spellingsOf = (text: string): unknown[] => [
      ...new Set([tags.get(text), ...(this.io === 'input' ? [text] : [])]),
    ];
    const known = [...members].flatMap(([text, member]): JsonSchema[] => {
      const spellings = spellingsOf(text);
      const all: Tag[] = [...outer, [path, spellings.length > 1 ? { enum: spellings } : { const: spellings[0] }]];
      const inner = builtInOf(member);
      return inner.kind === 'tagged' ? this.#members(inner, all) : [this.#member(all, member)];
    });
    const other = { anyOf: [...ANY_LITERAL], not: { enum: [...members.keys()].flatMap(spellingsOf) } };
    return fallback ? [...known, this.#member([...outer, [path, other]], fallback)] : known;
  }

  /** A member gets a definition of its own, since the model alone may not allow the tag. */
  #member(tags: readonly Tag[], member: Plan): JsonSchema {
    const model = builtInOf(member);
    const isLeftAlone =
      member.kind !== 'offered' ||
      member.candidates.every(
        ({ serializer }) => serializer.schema && !serializer.schema(member.name, this.setup.format, this.io),
      );
    if (model.kind !== 'model' || !isLeftAlone) return tags.reduce<JsonSchema>(withTag, {});
    return this.#refer(model, JSON.stringify(tags), titleOf(model), () =>
      tags.reduce<JsonSchema>(withTag, objectSchema(model, this.describe)),
    );
  }

  #refer(subject: object, variant: string, title: string, define: (pointer: string) => JsonSchema): JsonSchema {
    const variants = this.#references.get(subject) ?? new Map<string, string>();
    this.#references.set(subject, variants);
    let name = variants.get(variant);
    if (name === undefined) {
      name = title;
      for (let count = 2; this.definitions.has(name); count++) name = `${title}${count}`;
      variants.set(variant, name);
      // The name is taken first, for a model that refers to itself.
      this.definitions.set(name, {});
      this.#define(name, define);
    }
    return { $ref: `#/$defs/${name}` };
  }

  /** Models that lie too deep for the stack wait until the outermost is done. */
  #define(name: string, define: (pointer: string) => JsonSchema): void {
    if (this.#depth >= MAX_DEPTH) return void this.#postponed.push(() => this.#define(name, define));
    this.#depth++;
    this.definitions.set(name, define(`#/$defs/${name}`));
    if (this.#depth === 1) for (let task; (task = this.#postponed.shift());) task();
    this.#depth--;
  }
}

function withTag({ properties = {}, required = [], ...rest }: JsonSchema, [[key, ...below], tag]: Tag): JsonSchema {
  const schemas = properties as Record<string, JsonSchema>;
  put(schemas, key, below.length ? withTag(own(schemas, key) ?? {}, [below, tag]) : tag);
  return { ...rest, type: 'object', properties, required: [...new Set([key, ...(required as string[])])] };
}

function orText({ mode }: Plan, schema: JsonSchema): JsonSchema {
  return mode.coerces && !mode.writes && schema.type !== 'string' ? { anyOf: [schema, { type: 'string' }] } : schema;
}

/** A name that can stand in a `$ref` and in OpenAPI, such as `PageOfUser`. */
function titleOf(outer: Plan): string {
  const plan = builtInOf(outer);
  if (plan.kind === 'list' && !plan.behaviour) return `${titleOf(plan.item)}List`;
  const name = asTitle(plan.name);
  return plan.kind === 'model' && plan.arguments.length ? `${name}Of${plan.arguments.map(titleOf).join('And')}` : name;
}

function asTitle(name: string): string {
  return name.replace(/[^\w.-]/g, '_').replace(/^./, (letter) => letter.toUpperCase()) || 'Model';
}
