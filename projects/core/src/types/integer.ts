import type { TypeDescriptor } from '../declarations/type.js';
import { descriptor } from '../plans/descriptor.js';

/** A whole number that a double holds exactly. */
export const integer: TypeDescriptor<number> = /* @__PURE__ */ descriptor((planner, self) =>
  planner.offer(self, { kind: 'integer', name: 'number', mode: planner.mode }),
);
