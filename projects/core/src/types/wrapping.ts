import { behaving, type Behaviour } from '../calls/behaviour.js';
import type { Convert } from '../calls/run.js';
import { copyOf } from '../plans/copy.js';
import type { Plan, WrapperPlan } from '../plans/plan.js';

interface Wrapping extends Pick<WrapperPlan, 'checks' | 'format' | 'trims'> {
  /** Makes the reader from that of the type inside. */
  reader(this: void, read: Convert): Convert;
  /** The generator's template that does what the reader does. */
  readonly template?: Behaviour['template'];
  /** How a patch is merged into the type inside. By default, that type merges it as it would alone. */
  merge?(this: void, item: Plan): Behaviour['merge'];
}

/** The plan of a type that reads another with something more, and writes it unchanged. `null` passes by. */
export function wrapping(item: Plan, wrap: Wrapping): Plan {
  if (item.kind === 'nullable') return { ...copyOf(item), item: wrapping(item.item, wrap) };
  const { name, mode } = item;
  const { reader, template, merge, ...traits } = wrap;
  return behaving<WrapperPlan>(
    { kind: 'wrapper', name, mode, item, ...traits },
    {
      converter: (engine) => (mode.writes ? engine.converterOf(item) : reader(engine.converterOf(item))),
      template: mode.writes ? 'item' : template,
      merge: merge?.(item) ?? ((merger, target, ...rest) => merger.into(item, target)(...rest)),
    },
  );
}
