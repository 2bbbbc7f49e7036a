// class-transformer would copy every property of a model that it meets. These run it with the models kept from it.
import { TransformationType, type ClassTransformOptions } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import { TransformOperationExecutor } from 'class-transformer/cjs/TransformOperationExecutor.js';
import type { Class } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { classOf, isObject, isPlain, tagOf } from '../../../core/src/values/inspect.js';
import { refuseGuardedModel } from '../metadata/declared.js';

/** Writes an instance or a plain row as a model. */
export type WriteModel = (value: object, model: Class) => unknown;

type Step = Parameters<TransformOperationExecutor['transform']>;

export function isModel(value: object): boolean {
  return !isPlain(value) && !!declarationOf(classOf(value));
}

/** The executor calls its own `transform` for every value, at every depth. */
class Executor extends TransformOperationExecutor {
  constructor(
    private readonly direction: TransformationType,
    options: ClassTransformOptions,
    private readonly onModel: WriteModel,
  ) {
    super(direction, options);
  }

  override transform(...step: Step): unknown {
    const [, value, target, , isMap] = step as [unknown, unknown, unknown, unknown, boolean];
    if (isObject(value) && tagOf(value) !== 'Set' && !isMap) {
      if (isModel(value)) return this.onModel(value, classOf(value));
      if (declarationOf(target as Class)) return this.onModel(value, target as Class);
    }
    const result: unknown = super.transform(...step);
    return this.direction === TransformationType.CLASS_TO_PLAIN ? asJsonWould(result) : result;
  }
}

/** The values that `JSON.stringify` used to spell after class-transformer, and that we would refuse or spell otherwise. */
function asJsonWould(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (Array.isArray(value)) return value.map((item: unknown) => item ?? null);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value;
  return ArrayBuffer.isView(value) && 'toJSON' in value ? (value.toJSON as () => unknown)() : value;
}

/** Only the data tells which classes are built, where a `@Type` looks at it. */
class BodyExecutor extends TransformOperationExecutor {
  override transform(...step: Step): unknown {
    refuseGuardedModel(step[2] as Class);
    return super.transform(...step);
  }
}

/** `plainToInstance`, which refuses to build a model that has guards. */
export function fromBody(body: object, type: Class): unknown {
  const executor = new BodyExecutor(TransformationType.PLAIN_TO_CLASS, defaultOptions);
  return executor.transform(undefined, body, type, undefined as never, false);
}

export function toInstance(row: object, type: Class, options: ClassTransformOptions): unknown {
  const executor = new Executor(TransformationType.PLAIN_TO_CLASS, options, (model) => model);
  return executor.transform(undefined, row, type, undefined as never, false);
}

export function toPlain(value: unknown, options: ClassTransformOptions, writeModel: WriteModel): unknown {
  const executor = new Executor(TransformationType.CLASS_TO_PLAIN, options, writeModel);
  return executor.transform(undefined, value, undefined as never, undefined as never, false);
}
