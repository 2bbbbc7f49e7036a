import { SerializationError, type Type, type TypeDescriptor } from '../../../core/src/index.js';
import { below } from '../../../core/src/errors/errors.js';
import { callUser, failure } from '../failures.js';
import { pipelineType } from './as-type.js';
import { report, type Logging } from './logging.js';
import { readPath, type Path } from './paths.js';

export interface Step {
  /** The operator, for messages. */
  readonly name: string;
  /** Gives the next value, or throws. */
  readonly apply: (value: unknown) => unknown;
}

/** All that a builder has been told. */
export interface Pipeline {
  readonly from: Path;
  readonly to: Path;
  readonly steps: readonly Step[];
  readonly logging: Logging;
  /** What `fallback()` gives when it is given nothing. */
  readonly blank?: () => unknown;
}

/** A finished pipeline, which gives a `T` for any input. `resolve(…).fallback(…)` makes one. */
export class DeserializerResolver<T = unknown> {
  readonly #pipeline: Pipeline;
  readonly #fallback: () => T;

  /** @internal */
  constructor(pipeline: Pipeline, fallback: () => T) {
    this.#pipeline = pipeline;
    this.#fallback = fallback;
  }

  /** This pipeline as a field's type: it reads the field's value. What it gave is written as `written`, or as it is. */
  asType(written: Type = Object): TypeDescriptor<T> {
    return pipelineType((data) => this.run(data, {}), written);
  }

  /** @internal */
  get target(): Path {
    return this.#pipeline.to;
  }

  /** @internal */
  run(source: unknown, inherited: Logging): T {
    const { from, steps, logging } = this.#pipeline;
    let error: SerializationError | undefined;
    const attempt = (name: string, next: () => unknown, absent: () => SerializationError): unknown => {
      try {
        const value = callUser(name, next);
        if (value === undefined) error ??= absent();
        return value;
      } catch (thrown) {
        // After a fallback for a cycle, every sibling would walk into it again.
        if (!(thrown instanceof SerializationError) || thrown.issues.some(({ code }) => code === 'too_deep'))
          throw thrown;
        error ??= thrown;
        return undefined;
      }
    };

    let value = attempt('A getter', () => readPath(source, from), missing);
    for (const { name, apply } of steps) {
      if (error && name !== 'tap') continue;
      value = attempt(
        name,
        () => apply(value),
        () => failure('invalid_value', `${name} returned nothing.`),
      );
    }
    if (!error) return value as T;
    report(below(from, error), { ...inherited, ...logging });
    return this.#fallback();
  }
}

function missing(): SerializationError {
  return failure('missing', 'This value is missing.');
}
