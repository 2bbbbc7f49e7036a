import type { DataMapper, Type, TypeDescriptor } from '../../../core/src/index.js';
import { descriptor } from '../../../core/src/internal.js';

/** A type that a pipeline reads. A pipeline cannot run backwards, so its values are written as `written`. */
export function pipelineType<T>(read: (data: unknown) => T, written: Type): TypeDescriptor<T> {
  const reader: DataMapper = { deserialize: read, serialize: (value) => value };
  return descriptor((planner) => planner.plan(planner.mode.writes ? written : reader));
}
