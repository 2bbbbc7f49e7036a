import type { JsonSchema } from '../declarations/json-schema.js';
import { builtInOf, type OfferedPlan, type Plan, type TaggedPlan } from '../plans/plan.js';
import { put } from '../values/keys.js';
import { objectSchema } from './object-schema.js';
import { enumSchema, scalarSchema } from './scalar-schemas.js';
import { movedTo, refersToItself } from './stated-schemas.js';

const MAX_DEPTH = 100;

/** Describes plans as JSON Schema, and collects the models that they refer to. */
export class SchemaWriter {
  readonly definitions = new Map<string, JsonSchema>();
  readonly #references = new Map<object, Map<string, string>>();
  readonly #postponed: (() => void)[] = [];
  #depth = 0;

  constructor(
    readonly format: string | null,
    readonly io: 'input' | 'output',
  ) {}

  readonly describe = (plan: Plan): JsonSchema => {
    switch (plan.kind) {
      case 'dynamic':
      case 'foreign':
        return {};
      case 'mapper':
        return this.#stated(plan, plan.mapper.schema);
      case 'leaf':
        return this.#stated(plan, plan.schema);
      case 'offered':
        return this.#offered(plan);
      case 'nullable':
        return { anyOf: [this.describe(plan.item), { type: 'null' }] };
      case 'list':
        return orText(plan, { type: 'array', items: this.describe(plan.item) });
      case 'tuple': {
        const { length } = plan.items;
        const prefix = length && { prefixItems: plan.items.map(this.describe) };
        return { type: 'array', ...prefix, minItems: length, maxItems: length };
      }
      case 'dictionary':
        return { type: 'object', additionalProperties: this.describe(plan.item) };
      case 'enum':
        return enumSchema(plan);
      case 'union':
        return { anyOf: plan.members.map(this.describe) };
      case 'tagged':
        return { anyOf: [...plan.members].map(([tag, member]) => this.#member(plan, tag, member)) };
      case 'model':
        return this.#refer(plan, '', titleOf(plan), () => objectSchema(plan, this.describe));
      default:
        return scalarSchema(plan);
    }
  };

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
      const schema = serializer.schema(plan.name, this.format, this.io);
      if (schema) return this.#stated(plan, schema);
    }
    return this.describe(plan.fallback);
  }

  /** A member gets a definition of its own, since the model alone may not allow the tag. */
  #member({ key }: TaggedPlan, tag: string, member: Plan): JsonSchema {
    const model = builtInOf(member);
    const withTag = ({ properties = {}, required = [], ...rest }: JsonSchema): JsonSchema => {
      put(properties as JsonSchema, key, { const: tag });
      return { ...rest, type: 'object', properties, required: [...new Set([key, ...(required as string[])])] };
    };
    const isLeftAlone =
      member.kind !== 'offered' ||
      member.candidates.every(
        ({ serializer }) => serializer.schema && !serializer.schema(member.name, this.format, this.io),
      );
    if (model.kind !== 'model' || !isLeftAlone) return withTag({});
    return this.#refer(model, JSON.stringify([key, tag]), titleOf(model), () =>
      withTag(objectSchema(model, this.describe)),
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

function orText({ mode }: Plan, schema: JsonSchema): JsonSchema {
  return mode.coerces && schema.type !== 'string' ? { anyOf: [schema, { type: 'string' }] } : schema;
}

/** A name that can stand in a `$ref` and in OpenAPI, such as `PageOfUser`. */
function titleOf(outer: Plan): string {
  const plan = builtInOf(outer);
  if (plan.kind === 'list' && !plan.behaviour) return `${titleOf(plan.item)}List`;
  const name = plan.name.replace(/[^\w.-]/g, '_').replace(/^./, (letter) => letter.toUpperCase()) || 'Model';
  return plan.kind === 'model' && plan.arguments.length ? `${name}Of${plan.arguments.map(titleOf).join('And')}` : name;
}
