import { buildScalar } from '../closures/scalars.js';
import { descriptor, type TypeDescriptor } from './type.js';

/** A whole number that a double holds exactly. */
export const integer: TypeDescriptor<number> = /* @__PURE__ */ descriptor((scope, self) =>
  scope.offer(self, { kind: 'integer', name: 'number', mode: scope.mode, build: buildScalar }),
);
