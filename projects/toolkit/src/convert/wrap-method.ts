import { refuse } from '../../../core/src/errors/refuse.js';
import { isPromise, tagOf } from '../../../core/src/values/inspect.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A legacy and standard decorator for a method. */
export interface MethodWrapper {
  /** As a legacy decorator. */
  <M extends (...args: never) => unknown>(target: object, key: PropertyKey, member: TypedPropertyDescriptor<M>): void;
  /** As a standard decorator. */
  <M extends (...args: never) => unknown>(method: M, context: { readonly kind: 'method' }): M;
}

interface ReflectMetadata {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/** A decorator that has `around` make each call of a method. */
export function wrapMethod(
  name: string,
  around: (call: (args: unknown[]) => unknown, args: unknown[]) => unknown,
): MethodWrapper {
  const wrap = (method: Method): Method => {
    const wrapper: Method = function (...args) {
      return around((given) => method.apply(this, given), args);
    };
    return disguise(isAsync(method) ? asAsync(wrapper) : wrapper, method);
  };

  return ((target: unknown, key: PropertyKey | DecoratorContext, member?: PropertyDescriptor) => {
    const isStandard = typeof key === 'object';
    const isMethod = isStandard ? key.kind === 'method' : typeof member?.value === 'function';
    if (!isMethod) refuse(`@${name}`, `decorates methods, and ${String(isStandard ? key.name : key)} is none.`);
    if (isStandard) return wrap(target as Method);
    member!.value = wrap(member!.value as Method);
    return undefined;
  }) as MethodWrapper;
}

/** Goes on with a value now, or with a promise's value once it is there. */
export function whenReady(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPromise(value) ? value.then(next) : next(value);
}

function isAsync(method: Method): boolean {
  return tagOf(method) === 'AsyncFunction';
}

/** The callers of an async method expect a rejection, never an exception. */
function asAsync(method: Method): Method {
  return async function (...args) {
    return await method.apply(this, args);
  };
}

/** Decorators that ran earlier, such as Nest's `@Get`, left their marks on the function itself. */
function disguise(wrapper: Method, method: Method): Method {
  Object.defineProperties(wrapper, { name: { value: method.name }, length: { value: method.length } });
  const reflect = Reflect as unknown as ReflectMetadata;
  for (const key of reflect.getOwnMetadataKeys?.(method) ?? []) {
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, method), wrapper);
  }
  return Object.assign(wrapper, method);
}
