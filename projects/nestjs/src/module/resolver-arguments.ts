import { inputsOf } from '../declarations/decorated.js';
import { handOverArgs } from '../host/graphql.js';
import { metadataOf } from '../host/metadata.js';
import { holderOf } from '../declarations/one-key.js';
import type { Handler } from '../host/handlers.js';

/**
 * Lets `@Args` and `@Deserialize` share a parameter. The first declares it in the schema and names it, and the second
 * takes over its name and its pipes, and gives it its value.
 */
export function joinResolverArguments({ host, method, handler }: Handler): void {
  const parameterTypes = metadataOf<unknown[]>('design:paramtypes', host.prototype as object, method);

  for (const input of inputsOf(handler)) {
    const args = handOverArgs(host, method, input.index, input.key);
    if (!args) continue;
    const { key } = args;
    // The schema takes the argument's type from here.
    if (parameterTypes) parameterTypes[input.index] = input.parameterType;
    // GraphQL itself refuses a query without a required argument.
    if (key !== undefined) Object.assign(input, { key, type: holderOf(key, input.valueType, true) });
  }
}
