import type { JsonSchema } from '../../../core/src/index.js';
import { componentOf } from '../host/swagger.js';
import type { Definitions } from './alternatives.js';
import { withReferences } from './schemas.js';

/** A schema whose models have become components, and the classes from which `@nestjs/swagger` takes those. */
export interface Described {
  readonly schema: JsonSchema;
  readonly components: Definitions;
  readonly models: readonly object[];
}

/** The named schemas of one application. A name never stands for two schemas, and one view's routes share its names. */
export class Components {
  readonly #texts = new Map<string, string>();
  #taken?: ReadonlySet<string>;

  /** `takenNames` gives those of the application's own schemas. */
  constructor(private readonly takenNames: () => ReadonlySet<string>) {}

  /** Each model is named after itself and `suffix`, which tells the view. A named enum is the same in every view. */
  describe({ $defs = {}, ...root }: JsonSchema, suffix: string): Described {
    const taken = (this.#taken ??= this.takenNames());
    for (let count = 1; ; count++) {
      const nameOf = (model: string): string => {
        if (this.#keepsName(model, ($defs as Definitions)[model], taken)) return model;
        let own = count;
        const numbered = (): string => `${model}${suffix}${own > 1 ? own : ''}`;
        while (taken.has(numbered())) own++;
        return numbered();
      };
      const refer = (model: string): string => `#/components/schemas/${nameOf(model)}`;
      const named = Object.entries($defs as Definitions).map(
        ([model, schema]) => [nameOf(model), withReferences(schema, refer)] as const,
      );
      if (named.some(([name, schema]) => this.#texts.has(name) && this.#texts.get(name) !== JSON.stringify(schema)))
        continue;
      for (const [name, schema] of named) this.#texts.set(name, JSON.stringify(schema));
      return {
        schema: withReferences(root, refer),
        components: Object.fromEntries(named),
        models: named.map(([name, schema]) => componentOf(name, schema)),
      };
    }
  }

  /** A name with a dot is that of a part of a stated schema, and not one that the application gave to an enum. */
  #keepsName(name: string, schema: JsonSchema | undefined, taken: ReadonlySet<string>): boolean {
    if (!schema?.enum || name.includes('.') || taken.has(name)) return false;
    return !this.#texts.has(name) || this.#texts.get(name) === JSON.stringify(schema);
  }
}
