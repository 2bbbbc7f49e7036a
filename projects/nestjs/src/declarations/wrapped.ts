// Metadata hangs on a handler's function. A decorator that wraps the handler, as for a transaction or a timer, puts another
// function in its place, and most copy nothing. So the class remembers which function was decorated.
import type { Class } from '../../../core/src/index.js';
import { INPUTS, OUTPUT } from './decorated.js';

const DECORATED = 'wireform:decorated';

export function rememberHandler(prototype: object, method: string | symbol, handler: object): void {
  Reflect.defineMetadata(DECORATED, [handler, ...decoratedAt(prototype, method)], prototype, method);
}

/** Gives a method's function what was said of those that it wraps, and returns the keys that it lacked. */
export function restoreWrapped(host: Class, method: string): string[] {
  let owner = host.prototype as object;
  while (!Object.hasOwn(owner, method)) owner = Object.getPrototypeOf(owner) as object;
  const handler = Reflect.get(owner, method) as object;

  return [INPUTS, OUTPUT].filter((key) => {
    const wrapped = decoratedAt(owner, method).find((decorated) => Reflect.hasMetadata(key, decorated));
    if (!wrapped || Reflect.hasMetadata(key, handler)) return false;
    Reflect.defineMetadata(key, Reflect.getMetadata(key, wrapped), handler);
    return true;
  });
}

/** The outermost comes first. */
function decoratedAt(prototype: object, method: string | symbol): object[] {
  return (Reflect.getOwnMetadata(DECORATED, prototype, method) as object[] | undefined) ?? [];
}
