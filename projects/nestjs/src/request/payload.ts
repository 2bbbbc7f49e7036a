import type { ExecutionContext } from '@nestjs/common';
import { lensOf, settingsOf } from '../../../core/src/internal.js';
import { own } from '../../../core/src/values/keys.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import type { Input } from '../declarations/decorated.js';
import { isHeld } from '../declarations/one-key.js';
import type { Route } from '../routes/route.js';
import { noBody } from './body.js';
import { refuseRounded } from './rounded.js';
import type { Source } from './source.js';

/** A GraphQL schema names its inputs after properties, unless it repeats a field's own name. */
const BY_PROPERTY = /* @__PURE__ */ lensOf((field) => {
  const { property, name = property, aliases = [] } = field;
  if (isHeld(property)) return field;
  const others = [name, ...aliases].filter((spelling) => spelling !== property);
  return { ...field, name: property, aliases: others };
});

/** A message's data, or a resolver's arguments. */
export function payloadOf(execution: ExecutionContext, input: Input, route: Route): Source {
  const { format, key } = input;
  if (execution.getType<string>() === 'graphql') {
    const args = execution.getArgByIndex<Entries>(1);
    // Another argument may be anything that a scalar makes, such as an upload.
    const data = key === undefined ? args : { [key]: own(args, key) };
    return { format, lens: BY_PROPERTY, data: () => data };
  }
  const data = (execution.getType() === 'ws' ? execution.switchToWs() : execution.switchToRpc()).getData<unknown>();
  if (data === undefined) return noBody(format, 'The message has no data.');
  refuseRounded(data, settingsOf(route.serializer)!.maxDepth, 'Send it as a string.');
  return { format, data: () => data };
}
