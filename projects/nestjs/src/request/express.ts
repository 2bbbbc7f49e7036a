import type { HttpResponse } from '../http/platform.js';
import { readsBody } from '../declarations/decorated.js';
import { translateParserError } from './parser-errors.js';

type ErrorHandler = (
  error: unknown,
  request: { method: string; path: string },
  response: HttpResponse,
  next: (error: unknown) => void,
) => void;

interface Express {
  readonly router?: { stack: { route?: { path: string; stack: { method?: string; handle: object }[] } }[] };
  use(path: string, handler: ErrorHandler): unknown;
}

/** Express parses JSON before it routes, so a route never sees the failure. Only `@Deserialize` routes are affected. */
export function reportExpressBodyErrors(express: Express): void {
  for (const route of express.router?.stack.flatMap((layer) => layer.route ?? []) ?? []) {
    const layer = route.stack.find(({ handle }) => readsBody(handle));
    if (!layer) continue;
    express.use(route.path, (error, { method, path }, response, next) => {
      // `use` matches a prefix, and leaves the rest in `path`.
      const isThisRoute = path === '/' && (layer.method?.toUpperCase() ?? method) === method;
      next(isThisRoute ? translateParserError(error, response) : error);
    });
  }
}
