import type { Class } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { deriveMapper } from '../../../core/src/internal.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { LENIENT } from '../lenses.js';
import { checkRegistryOptions, mapperOf, type RegistryOptions } from '../mapping.js';
import { whenReady, wrapMethod, type MethodWrapper } from './wrap-method.js';

/**
 * Reads a declared model, or an array of them, from data that may be incomplete or absent. A missing field takes its
 * `default` or stays undefined. A value that is there but wrong is a `SerializationError`.
 */
export function toAssemble<T, Data = undefined>(
  type: Class<T>,
  data?: Data,
  options?: RegistryOptions,
): 0 extends 1 & Data ? T : Data extends readonly unknown[] ? T[] : T;
export function toAssemble(type: Class, data?: unknown, options: RegistryOptions = {}): unknown {
  checkRegistryOptions('toAssemble', options);
  // An observable has none of the model's keys, and so would pass for an empty row.
  const isObservable = isObject(data) && typeof data.subscribe === 'function' && typeof data.pipe === 'function';
  if (isObservable) refuse('toAssemble', 'cannot read an observable. Call it in map(), or use firstValueFrom().');
  return deriveMapper(mapperOf(Array.isArray(data) ? [type] : type, options), { lens: LENIENT }).deserialize(
    data ?? {},
  );
}

/**
 * Passes a method's result, or its promise's value, through `toAssemble`.
 *
 * @example
 * ```ts
 * class Orders {
 *   @Assemble(Order) async latest() {
 *     return this.table.last();
 *   }
 * }
 * ```
 */
export function Assemble(type: Class, options: RegistryOptions = {}): MethodWrapper {
  if (typeof type !== 'function') refuse('@Assemble', 'takes a class. Is it loaded yet, or is the import circular?');
  checkRegistryOptions('@Assemble', options);
  return wrapMethod('Assemble', (call, args) => whenReady(call(args), (result) => toAssemble(type, result, options)));
}
