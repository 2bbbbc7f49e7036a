import type { JsonSchema } from '../../../core/src/index.js';
import { toOpenApi } from './dialect.js';

/** A schema whose models have become components, and the classes from which `@nestjs/swagger` takes those. */
export interface Described {
  readonly schema: JsonSchema;
  readonly components: Readonly<Record<string, JsonSchema>>;
  readonly models: readonly object[];
}

/** The named schemas of one application. A name never stands for two schemas, and one view's routes share its names. */
export class Components {
  readonly #texts = new Map<string, string>();

  /** Each model is named after itself and `suffix`, which tells the view. */
  describe({ $schema, $defs = {}, ...root }: JsonSchema, suffix: string, isOpen = false): Described {
    for (let count = 1; ; count++) {
      const nameOf = (model: string): string => `${model}${suffix}${count > 1 ? count : ''}`;
      const rewriting = { refer: (model: string) => `#/components/schemas/${nameOf(model)}`, isOpen };
      const named = Object.entries($defs as Record<string, JsonSchema>).map(
        ([model, schema]) => [nameOf(model), toOpenApi(schema, rewriting)] as const,
      );
      if (named.some(([name, schema]) => this.#texts.has(name) && this.#texts.get(name) !== JSON.stringify(schema)))
        continue;
      for (const [name, schema] of named) this.#texts.set(name, JSON.stringify(schema));
      return {
        schema: toOpenApi(root, rewriting),
        components: Object.fromEntries(named),
        models: named.map(([name, schema]) => modelOf(name, schema)),
      };
    }
  }
}

/** Swagger makes components of classes only, and lays what `@ApiSchema` says over their properties. */
function modelOf(name: string, schema: JsonSchema): object {
  const model = class {};
  Reflect.defineMetadata('swagger/apiSchema', [{ ...schema, name }], model);
  return model;
}
