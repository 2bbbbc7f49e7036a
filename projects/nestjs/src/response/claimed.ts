// Instances that are no models, but that a hand-written serializer writes, such as those of class-transformer's classes.
import type { Plan } from '../../../core/src/internal.js';
import { isObject, isPlain, tagOf } from '../../../core/src/values/inspect.js';
import { jsonOf } from './nested.js';

/** `ClassTransformerSerializer` is a last resort, which takes any instance that no serializer of its own does. */
export type Claim = 'own' | 'last resort';

/** Which serializer writes an instance of the class that a plan is for, if any. */
export function claimOf(plan: Plan, value: object, format: string | null): Claim | undefined {
  if (plan.kind !== 'offered') return undefined;
  const entry = plan.candidates.find(({ serializer }) => serializer.supportsSerialize!(value, format));
  return entry && (entry.serializer.isLastResort ? 'last resort' : 'own');
}

/** Whether an object holds data in a class of the application's. Nest must still know an error or a stream for one. */
export function isDataInstance(value: object): boolean {
  return tagOf(value) === 'Object' && !isPlain(value) && !(value instanceof Error) && !(Symbol.asyncIterator in value);
}

/** What an instance's `toJSON` shows, less the properties that class-transformer hides. Each passes the other over. */
export function shownByBoth(instance: object, written: unknown): unknown {
  const json = jsonOf(instance);
  if (!isObject(json) || !isObject(written)) return json;
  return Object.fromEntries(Object.entries(json).filter(([key]) => key in written || !Object.hasOwn(instance, key)));
}

/** Whether an instance would be sent as just this data anyway. It can then stay, for whoever knows it by its class. */
export function isSentAs(instance: object, data: unknown): boolean {
  try {
    return JSON.stringify(instance) === JSON.stringify(data);
  } catch {
    return false;
  }
}
