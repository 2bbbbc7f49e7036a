// Express has no public way to ask which route a request will take, or to add middleware ahead of its parsers.
import { warnOfChanged } from './probe.js';

interface Layer {
  readonly name: string;
  readonly route?: { stack: { method?: string; handle: object }[] };
  match(path: string): boolean;
}

export interface ExpressRouter {
  /** Express 4 has it under this name, and throws if it is asked for the other. */
  readonly _router?: { stack?: Layer[] };
  readonly router?: { stack?: Layer[] };
}

const PARSERS = new Set(['jsonParser', 'urlencodedParser']);

function stackOf(express: ExpressRouter): Layer[] {
  return (express._router ?? express.router)?.stack ?? [];
}

/**
 * Gives a function that tells which of some routes a request is for. `recognize` finds a route by the function that
 * Nest has given to Express, which has the very metadata of its handler.
 */
export function routeFinderOf<Route>(
  express: ExpressRouter,
  recognize: (handle: object) => Route | undefined,
): (request: { method: string; url: string; path?: string }) => Route | undefined {
  const known = stackOf(express).flatMap((layer) =>
    (layer.route?.stack ?? []).flatMap(({ method, handle }) => {
      const route = recognize(handle);
      return route ? { layer, method: method?.toUpperCase(), route } : [];
    }),
  );
  if (!known.length) {
    warnOfChanged(
      "how routes lie in Express's router",
      'malformed JSON gets no problem as its answer, and 64-bit integers are refused',
    );
  }
  return ({ method, url, path = url.split('?')[0] }) =>
    known.find((it) => (it.method ?? method) === method && matches(it.layer, path))?.route;
}

/**
 * Moves the middleware that `add` adds ahead of the body parsers. They are known only by their names, which a tracer or a
 * minifier takes away, so where none is found it goes ahead of everything. Express 4 has given a request no `path` there.
 */
export function addBeforeParsers(express: ExpressRouter, add: () => void): void {
  const stack = stackOf(express);
  const firstParser = stack.findIndex(({ name }) => PARSERS.has(name));
  add();
  stack.splice(Math.max(firstParser, 0), 0, stack.pop()!);
}

function matches(layer: Layer, path: string): boolean {
  try {
    return layer.match(path);
  } catch {
    // The path has a malformed escape, which Express reports when it routes.
    return false;
  }
}
