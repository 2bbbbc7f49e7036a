import { inputsOf } from '../declarations/decorated.js';
import { metadataOf, ROUTE_ARGUMENTS, type RouteArgument } from '../host/metadata.js';
import { holderOf } from '../declarations/one-key.js';
import type { Handler } from '../host/handlers.js';

/** `GqlParamtype.ARGS`, which starts the key of an `@Args`. */
const ARGS = '3:';

/**
 * Lets `@Args` and `@Deserialize` share a parameter. The first declares it in the schema and names it, and the second
 * takes over its name and its pipes, and gives it its value.
 */
export function joinResolverArguments({ host, method, handler }: Handler): void {
  const entries = { ...metadataOf<Record<string, RouteArgument>>(ROUTE_ARGUMENTS, host, method) };
  const parameterTypes = metadataOf<unknown[]>('design:paramtypes', host.prototype as object, method);

  for (const input of inputsOf(handler)) {
    const args = entries[ARGS + input.index];
    if (!args) continue;
    delete entries[ARGS + input.index];
    const [id, own] = Object.entries(entries).find(([, { index }]) => index === input.index)!;
    const key = input.key ?? args.data;
    entries[id] = { ...own, data: key, pipes: [...own.pipes, ...args.pipes] };
    // The schema takes the argument's type from here.
    if (parameterTypes) parameterTypes[input.index] = input.parameterType;
    // GraphQL itself refuses a query without a required argument.
    if (key !== undefined) Object.assign(input, { key, type: holderOf(key, input.valueType, true) });
    Reflect.defineMetadata(ROUTE_ARGUMENTS, entries, host, method);
  }
}
