// For GraphQL, which spells values by itself, and follows promises and cycles only as far as a query asks.
import { TransformationType, type ClassTransformOptions } from 'class-transformer';
import { TransformOperationExecutor } from 'class-transformer/cjs/TransformOperationExecutor.js';
import type { Class } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { classOf, isCollection, isObject, isPlain, tagOf } from '../../../core/src/values/inspect.js';
import { isModel } from './around-models.js';

/** Takes over an instance, or a row of a model. */
export type Pass = (value: object, model?: Class) => unknown;

type Step = Parameters<TransformOperationExecutor['transform']>;

class PassingExecutor extends TransformOperationExecutor {
  constructor(
    options: ClassTransformOptions,
    private readonly pass: Pass,
  ) {
    super(TransformationType.CLASS_TO_PLAIN, options);
  }

  open(value: unknown): unknown {
    return super.transform(undefined, value, undefined as never, undefined as never, false);
  }

  override transform(...step: Step): unknown {
    const [, value, target, , isMap] = step as [unknown, unknown, Class | undefined, unknown, boolean];
    if (!isObject(value) || isCollection(value) || tagOf(value) === 'Map' || isMap) return super.transform(...step);
    if (isModel(value)) return this.pass(value);
    if (declarationOf(target as Class)) return this.pass(value, target);
    const goesByItsClass = !isPlain(value) && (!target || target === classOf(value));
    return goesByItsClass ? this.pass(value) : super.transform(...step);
  }
}

/** What class-transformer shows of an instance's own properties. */
export function shownOfInstance(instance: object, options: ClassTransformOptions, pass: Pass): object {
  return new PassingExecutor(options, pass).open(instance) as object;
}

/** What it shows of plain data, down to the instances in it. */
export function shownOfData(data: unknown, options: ClassTransformOptions, pass: Pass): unknown {
  return new PassingExecutor(options, pass).transform(undefined, data, undefined as never, undefined as never, false);
}
