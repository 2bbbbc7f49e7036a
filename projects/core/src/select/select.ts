import type { Behaviour } from '../calls/behaviour.js';
import { boundOf } from '../calls/bound.js';
import { errorOf } from '../errors/errors.js';
import { MAX_ISSUES } from '../errors/issue.js';
import { refuse } from '../errors/refuse.js';
import type { Mapper, PartialFields, Type } from '../index.js';
import { bindMapper } from '../mappers/bind.js';
import { descriptor } from '../plans/descriptor.js';
import type { Plan, WrapperPlan } from '../plans/plan.js';
import { unknownNamesIn } from './names.js';
import { parseSelection } from './parse.js';
import type { Selection } from './selection.js';
import { shapeOf } from './shape.js';

const selectedTypes = /* @__PURE__ */ new WeakSet<object>();

/**
 * A mapper for some of another's wire keys. `assignee.name` means what `assignee(name)` does, and `*` is every field
 * without `onRequest`. A malformed text, or a name that is not in the view, is a thrown `SerializationError`.
 *
 * @example
 * ```ts
 * select(serializer.mapper([Task]), 'id,assignee(name)').serialize(tasks);
 * ```
 */
export function select<T, Row>(mapper: Mapper<T, Row>, fields: string): Mapper<Selected<T>, Row | T> {
  const { setup, type, reading } = boundOf(mapper);
  if (selectedTypes.has(type as object)) refuse('select', 'takes a mapper that has no selection yet.');
  const selection = parseSelection(fields);
  const unknown = unknownNamesIn(selection, selectablePlanOf(mapper));
  if (unknown.length) throw errorOf(unknown.slice(0, MAX_ISSUES));
  return bindMapper(setup, selectedType(type, selection), reading);
}

/** What a selection reads: any field may be absent, also in the items of a list. */
type Selected<T> = T extends readonly (infer Item)[] ? PartialFields<Item>[] : PartialFields<T>;

/** The plan that writes for every selection from a mapper, and so has all that can be selected. */
export function selectablePlanOf(mapper: object): Plan {
  const { setup, type, writing } = boundOf(mapper);
  return setup.plans.plan(type, writing.with({ isSelected: true }));
}

/** Only this wrapper is the selection's own. The plan inside, and the code generated for it, serve all selections. */
function selectedType(type: Type, selection: Selection): Type {
  const selected = descriptor((planner): WrapperPlan => {
    const shared = planner.as({ isSelected: true }).plan(type);
    let shape: Plan | undefined;
    return {
      kind: 'wrapper',
      name: shared.name,
      mode: planner.mode,
      behaviour: masking(shared, selection),
      get item(): Plan {
        return (shape ??= shapeOf(shared, selection));
      },
    };
  });
  selectedTypes.add(selected);
  return selected;
}

function masking(shared: Plan, selection: Selection): Behaviour {
  return {
    converter(engine) {
      const convert = engine.converterOf(shared);
      return (value, run, depth) => {
        run.mask = selection;
        return convert(value, run, depth);
      };
    },
    merge: () => refuse('patch', 'takes a mapper without a selection.'),
  };
}
