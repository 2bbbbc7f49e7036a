// What the sibling projects may use besides the public API and the ground layer. The package does not export it.

// To learn the shape of a mapper's data, walk its plan by `kind`.
export { boundOf, planOf, setupOf } from './calls/bound.js';
export { copyOf } from './plans/copy.js';
export {
  coreOf,
  holdsOf,
  holdsRows,
  layersOf,
  plansBelow,
  plansIn,
  trims,
  variantsOf,
  wireFieldsOf,
} from './plans/inspect.js';
export type { FieldPlan, ModelPlan, Plan, TaggedPlan } from './plans/plan.js';
export { holdsEmptyText } from './plans/field-plan.js';

// To read and write in another way.
export { parseJson } from './json/parse.js';
export { deriveMapper, isMapper } from './mappers/derived.js';
export { jsonDataOf } from './mappers/json-data.js';
export { descriptor } from './plans/descriptor.js';
export { lensOf } from './plans/mode.js';
export { adviceFor } from './scalars/advice.js';
export { isLiteral } from './types/enum-of.js';
export { spelling } from './types/spelling.js';

// To take a field's steps with some of one's own.
export { Run, SEALED } from './calls/run.js';
export { attempt, execute } from './calls/user-code.js';
export { FieldWalk } from './converters/fields.js';
export { planForHeir } from './converters/heirs.js';
export { callHook, partsOfField } from './converters/steps.js';
export { isShown } from './rows/callbacks.js';
export { coercedFor } from './scalars/coercion.js';

// To make a type of what another library has declared.
export { behaviourOf, behaving } from './calls/behaviour.js';
export type { Convert } from './calls/run.js';
export { currentCall } from './calls/user-call.js';
export { convertItems } from './converters/collections.js';
export { walk } from './converters/dynamic.js';
export { detachedModel, type DetachedDeclaration, type DetachedField } from './types/detached-model.js';
export { wrapping } from './types/wrapping.js';

// To tell what a user has declared.
export { declarationOf } from './declarations/declaration.js';
export { sourceOf } from './derived/derived-class.js';
export { isDataMapper, isOptions, isThunk } from './declarations/type.js';

// To ask in a way of one's own.
export { Asker, isDeferred, skipsQuestions, type Deferred, type Inquiry } from './async/asker.js';
export { runToAsk } from './async/calls.js';
export type { AnsweredQuestion } from './async/questions.js';
export { settleRules } from './async/rules.js';
export type { Defer } from './checks/validators.js';
export { readData } from './mappers/decoded.js';

// To build a registry for a container.
export { combineRegistry, type Contribution } from './registry/combine.js';
export { extendRegistry } from './registry/extend.js';
export { loaded } from './registry/loaded.js';
export { leanRegistry, type MapperSource } from './lean/registry.js';
export { checkLeanOptions } from './lean/setup.js';
export { settingsOf } from './registry/settings.js';

// To ask and to select on an application's behalf.
export { mayWait, questionsOf } from './async/asked.js';
export { jsonDataAsync } from './async/calls.js';
export { loadingLater } from './async/later.js';
export { isQuestion } from './async/questions.js';
export { encodeStreamAsync } from './async/rows.js';
export { withoutAsking } from './async/unasked.js';
export { selectablePlanOf } from './select/select.js';
