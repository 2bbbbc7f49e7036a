import { inject, Injector } from '@angular/core';
import { Serializer } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';

/** Angular's own error names no remedy, and in a production build not even the token. */
export function nearestSerializer(user: string, injector = inject(Injector)): Serializer {
  const serializer = injector.get(Serializer, null);
  if (!serializer) refuse(user, "needs provideSerializer() in the application's providers.");
  return serializer;
}
