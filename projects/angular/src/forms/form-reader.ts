import { SerializationError, type Issue, type Mapper } from '../../../core/src/index.js';
import { deriveMapper, lensOf, planOf, setupOf, type Plan, type MapperSource } from '../../../core/src/internal.js';
import { PROPERTIES } from '../../../toolkit/src/lenses.js';
import { Entered } from './entered.js';

/** What a form's value amounts to. There is an instance only if there are no issues, whose paths are properties. */
export interface Reading {
  readonly instance?: unknown;
  readonly issues: readonly Issue[];
}

/** Models as a form holds them. A round trip must give the program's value back, so hooks run as a pair or not at all. */
const FORM = /* @__PURE__ */ lensOf((field, view) => {
  const seen = PROPERTIES.adapt(field, view);
  return {
    ...seen,
    optional: seen.optional || field.only === 'serialize',
    afterDeserialize: seen.beforeSerialize && field.afterDeserialize,
  };
});

/** The same for writing. What is missing is left to the reading, which reports it together with every other issue. */
const UNFINISHED_FORM = /* @__PURE__ */ lensOf((field, view) => ({ ...FORM.adapt(field, view), optional: true }));

/** Reads a form's value as a server would read it: it is written by its declaration, and read back with every check. */
export class FormReader {
  readonly #mapper: Mapper<unknown>;
  readonly #writer: Mapper<unknown>;

  constructor(
    private readonly serializer: MapperSource,
    requestMapper: Mapper<unknown>,
  ) {
    this.#mapper = deriveMapper(requestMapper, { lens: FORM });
    this.#writer = deriveMapper(requestMapper, { lens: UNFINISHED_FORM, client: true });
  }

  /** The plan whose fields are the properties that a form can set. */
  get plan(): Plan {
    return planOf(this.#mapper, 'input');
  }

  read(value: unknown): Reading {
    const { format, context, maxDepth } = setupOf(this.#mapper);
    const entered = new Entered(
      (type, coerce) => this.serializer.mapper(type, format, { ...(context as object), coerce }),
      maxDepth,
    );
    const typed = entered.valueOf(this.plan, value, []);
    const { issues } = entered;
    if (typed === undefined && issues.length) return { issues };
    try {
      const instance = this.#mapper.deserialize(this.#writer.serialize(typed));
      return issues.length ? { issues } : { instance, issues };
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      // An entry that is not of its type was left out, and must not be reported again as missing.
      const isLeftOut = ({ code, path }: Issue): boolean =>
        code === 'missing' && issues.some((other) => path.every((key, index) => key === other.path[index]));
      return { issues: [...issues, ...error.issues.filter((issue) => !isLeftOut(issue))] };
    }
  }
}
