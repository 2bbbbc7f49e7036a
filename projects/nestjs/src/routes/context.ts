import type { ExecutionContext } from '@nestjs/common';
import type { ContextOptions } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { isObject } from '../../../core/src/values/inspect.js';
import { listOf } from '../../../core/src/values/lists.js';
import { parseVersion } from '../../../core/src/values/versions.js';
import type { Direction } from '../declarations/options.js';
import type { SerializeOptions } from '../declarations/decorated.js';
import { refusalOf } from './bad-input.js';
import { withHttpArguments } from '../http/http-arguments.js';
import type { Route } from './route.js';

/** What the application's `context` says of this request's viewer. */
export async function viewerOf(
  route: Route,
  execution: ExecutionContext,
  direction: Direction,
): Promise<ContextOptions> {
  const viewer: ContextOptions = (await route.options.context?.(withHttpArguments(execution), direction)) ?? {};
  if (!isObject(viewer)) refuse('SerializerModule', "needs an object from context, as in { groups: ['admin'] }.");
  // A viewer's version is the client's word, from a header, the URL or a message.
  if (!parseVersion(viewer.version ?? '0')) {
    const message = "The requested version is malformed. Write dotted numbers, as in '1.10'.";
    throw (await refusalOf(route, execution))(errorOf([{ code: 'invalid_value', path: [], message }]));
  }
  return viewer;
}

/** The viewer's context, with a route's own groups and version. */
export function contextOf(viewer: ContextOptions, direction: Direction, own: SerializeOptions = {}): ContextOptions {
  const { groups = [], version = viewer.version } = own;
  return {
    ...viewer,
    groups: viewer.groups === true || [...listOf(viewer.groups), ...groups],
    version,
    request: direction === 'request',
  };
}
