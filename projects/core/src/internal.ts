// What the sibling projects may use besides the public API. The package does not export it.

export { DEFAULT_MAX_DEPTH } from './closures/run.js';
export { parseDate } from './dates/parse.js';
export { below, errorOf } from './errors/errors.js';
export { MAX_ISSUES, within } from './errors/issue.js';
export { refuse, unknownOption } from './errors/refuse.js';
export { parseJson } from './json/parse.js';
export { stringifySigned } from './json/stringify.js';
export { charsetOf, textOf } from './json/text.js';
export { bindMapper } from './mapper/bind.js';
export { boundOf, planOf } from './mapper/bound.js';
export { declarationOf, nameOf } from './models/declaration.js';
export { LENIENT, PROPERTIES, WRITE, coreOf, type FieldPlan, type ModelPlan, type Plan } from './plan/plan.js';
export { combineRegistry, type Contribution } from './registry/combine.js';
export { extendRegistry } from './registry/extend.js';
export { settingsOf } from './registry/settings.js';
export { descriptor, isDataMapper, isOptions, isThunk } from './types/type.js';
export { fromBase64, toBase64 } from './values/base64.js';
export { copy } from './values/copy.js';
export { classOf, describe, isObject, isPlain, isPromise, tagOf, type Entries } from './values/inspect.js';
export { own, put } from './values/keys.js';
export { ALWAYS_EXACT_DIGITS, numberFrom } from './values/text.js';
export { parseVersion } from './views/versions.js';
export { listOf } from './views/view.js';
