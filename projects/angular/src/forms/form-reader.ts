import type { AsyncOptions } from '../../../core/src/async/index.js';
import { SerializationError, type Issue, type Mapper } from '../../../core/src/index.js';
import {
  boundOf,
  deriveMapper,
  isDeferred,
  lensOf,
  planOf,
  readData,
  runToAsk,
  settleRules,
  setupOf,
  type Plan,
  type MapperSource,
} from '../../../core/src/internal.js';
import { PROPERTIES } from '../../../toolkit/src/lenses.js';
import { Entered } from './entered.js';
import { FormAsker } from './form-asker.js';

/** What a form's value amounts to. There is an instance only if there are no issues, whose paths are properties. */
export interface Reading {
  readonly instance?: unknown;
  readonly issues: readonly Issue[];
  /** Gets the issues of the async rules. It is there only if the value has no other issue, and something to ask about. */
  readonly ask?: () => Promise<readonly Issue[]>;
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

  /** Only the async rules that have an answer in `options` are left to be asked. */
  read(value: unknown, options: AsyncOptions = { answers: [] }): Reading {
    const { format, context, maxDepth } = setupOf(this.#mapper);
    const entered = new Entered(
      (type, coerce) => this.serializer.mapper(type, format, { ...(context as object), coerce }),
      maxDepth,
    );
    const typed = entered.valueOf(this.plan, value, []);
    const { issues } = entered;
    if (typed === undefined && issues.length) return { issues };

    // An entry that is not of its type was left out, and must not be reported again as missing.
    const isLeftOut = ({ code, path }: Issue): boolean =>
      code === 'missing' && issues.some((other) => path.every((key, index) => key === other.path[index]));
    const joined = (found: readonly Issue[] = []): Issue[] => [
      ...issues,
      ...found.filter((issue) => !isLeftOut(issue)),
    ];
    try {
      const data = this.#writer.serialize(typed);
      const asker = new FormAsker(options, context);
      const run = runToAsk(this.#mapper, undefined, asker);
      const instance = readData(boundOf(this.#mapper), { data }, undefined, run);
      if (run.faults || issues.length) return { issues: joined(run.issues?.filter((issue) => !isDeferred(issue))) };
      if (!run.count) return { instance, issues };
      return { instance, issues, ask: () => settleRules(asker, [run]).then(() => run.issues!) };
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      return { issues: joined(error.issues) };
    }
  }
}
