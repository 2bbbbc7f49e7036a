import { StreamableFile } from '@nestjs/common';
import { declarationOf, type ModelPlan } from '../../../core/src/internal.js';
import { classOf, isPlain, tagOf } from '../../../core/src/values/inspect.js';

/** Which objects to look for. What they hold is not searched. */
export type Matcher = (value: object) => boolean;

export function isModel(value: object): boolean {
  return Object.getPrototypeOf(value) !== null && !!declarationOf(classOf(value));
}

/** Whether `expose: 'all'` sends a key that is no field in the view. The source's own class may have hidden it. */
export function exposes({ reserved }: ModelPlan, key: string, source: object): boolean {
  if (!reserved || reserved.has(key)) return false;
  return isPlain(source) || !declarationOf(classOf(source))?.fields.has(key);
}

/** The matching objects in a value, at any depth and in containers of any class. */
export function* findNested(root: unknown, matches: Matcher): Generator<object> {
  const seen = new Set([root]);
  for (const value of seen) {
    if (!isSearchable(value)) continue;
    if (matches(value)) yield value;
    else for (const child of childrenOf(value)) if (typeof child === 'object') seen.add(child);
  }
}

/** A value and all the objects in it, at any depth. */
export function valuesIn(root: unknown): Set<unknown> {
  const values = new Set([root]);
  for (const value of values) {
    if (isSearchable(value)) for (const child of childrenOf(value)) if (typeof child === 'object') values.add(child);
  }
  return values;
}

export function holds(value: unknown, matches: Matcher): boolean {
  return !findNested(value, matches).next().done;
}

/** A value with the matching objects in it replaced. It is never changed, and is copied only if it holds one. */
export function replaceNested(root: unknown, matches: Matcher, replace: (value: object) => unknown): unknown {
  const copies = new Map<object, unknown>();

  function visit(value: unknown): unknown {
    if (!isSearchable(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (matches(value)) return replace(value);
    // A copy of plain data is as good as the original, but that of an instance lacks its private state.
    if ((value === root || !(isPlain(value) || Array.isArray(value))) && !holds(value, matches)) return value;
    const json = jsonOf(value);
    return holds(json, matches) ? visit(json) : copyOf(value);
  }

  /** Each copy is filed before it is filled, so that a cycle stays one. */
  function copyOf(value: object): object {
    const file = <T>(copy: T): T => (copies.set(value, copy), copy);
    if (Array.isArray(value)) {
      const copy = file<unknown[]>([]);
      for (const item of value) copy.push(visit(item));
      return copy;
    }
    if (tagOf(value) === 'Set') {
      const copy = file(new Set());
      for (const item of value as Set<unknown>) copy.add(visit(item));
      return copy;
    }
    if (tagOf(value) === 'Map') {
      const copy = file(new Map());
      for (const [key, item] of value as Map<unknown, unknown>) copy.set(visit(key), visit(item));
      return copy;
    }
    const copy = file(Object.create(Object.getPrototypeOf(value) as object | null) as object);
    for (const key of Reflect.ownKeys(value)) {
      const descriptor = Object.getOwnPropertyDescriptor(value, key)!;
      if (descriptor.enumerable && typeof key === 'string') define(copy, key, visit(Reflect.get(value, key)));
      else Object.defineProperty(copy, key, descriptor);
    }
    return copy;
  }

  return visit(root);
}

/** Sets an own property, whatever accessor the prototype has under that key. */
export function define(target: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

export function isSearchable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return !(value instanceof Date || ArrayBuffer.isView(value) || value instanceof StreamableFile);
}

function childrenOf(value: object): Iterable<unknown> {
  if (Array.isArray(value) || tagOf(value) === 'Set') return value as Iterable<unknown>;
  if (tagOf(value) === 'Map') return [...(value as Map<unknown, unknown>)].flat();
  return [...(Object.values(value) as unknown[]), jsonOf(value)];
}

/** What an instance shows to `JSON.stringify`, which may come from its private state. */
export function jsonOf(value: object): unknown {
  const { toJSON } = value as { toJSON?: unknown };
  if (isPlain(value) || typeof toJSON !== 'function') return undefined;
  const json: unknown = toJSON.call(value);
  return json === value ? undefined : json;
}
