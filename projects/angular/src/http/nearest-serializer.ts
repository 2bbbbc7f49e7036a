import { inject, InjectionToken, Injector, type Type } from '@angular/core';
import { loaded, type MapperSource } from '../../../core/src/internal.js';
import { refuse } from '../../../core/src/errors/refuse.js';

/** What `provideLeanSerializer` provides. `provideSerializer` provides `null`, so that the nearer of the two serves. */
export const LEAN: InjectionToken<MapperSource | null> = /* @__PURE__ */ new InjectionToken('wireform lean serializer');

/** Angular's own error names no remedy, and in a production build not even the token. */
export function nearestSerializer(user: string, injector = inject(Injector)): MapperSource {
  const token = loaded.Serializer as Type<MapperSource> | undefined;
  const serializer = injector.get(LEAN, null) ?? (token && injector.get(token, null));
  if (!serializer) refuse(user, "needs provideSerializer() in the application's providers.");
  return serializer;
}
