import { accessorThrew } from '../closures/fields.js';
import { isWrongObject, place } from '../closures/model-writer.js';
import type { Convert, Run } from '../closures/run.js';
import type { FieldPlan, ModelPlan } from '../plan/plan.js';
import type { Entries } from '../values/inspect.js';
import { convertField } from './field.js';
import { quote, Source } from './source.js';

/** Whether a field can be a key of an object literal. A hook needs the plain object while it is being filled. */
function isFlat({ path, before, after, default: fallback }: FieldPlan): boolean {
  return path.length === 1 && path[0] !== '__proto__' && !before && !after && fallback === undefined;
}

/** Converts every field into a variable, and then makes the object in one step, which engines do fastest. */
export function generateWriter(plan: ModelPlan, closure: Convert): Convert | undefined {
  const fields = plan.fields!;
  if (plan.reserved || !fields.length || !fields.every(isFlat)) return undefined;
  const source = new Source();
  const self = source.refer(plan);
  const variables = fields.map((_, index) => `v${index}`);
  const keys = fields.map(({ path }) => quote(path[0]));

  // The literal takes the fields up to the first optional one. The rest are added in order.
  const firstOptional = fields.findIndex((field) => field.optional);
  const literal = variables.slice(0, firstOptional < 0 ? undefined : firstOptional);
  const isPartial = literal.length
    ? literal.map((v) => `${v}===undefined`).join('||')
    : variables.map((v) => `${v}===undefined`).join('&&');
  const additions = variables.map((v, index) => `if(${v}!==undefined)plain[${keys[index]}]=${v};`);

  return source.compile(`
if(typeof value!=='object'||value===null||Array.isArray(value)||depth>=run.limit)
return ${source.refer(closure)}(value,run,depth);
let field,mark,${variables.join()};
depth++;
try{
${fields.map((field, index) => `field=${index};${convertField(source, field, variables[index], 'undefined')}`).join('\n')}
}catch(error){return ${source.refer(accessorThrew)}(error,${self}.fields[field],run)}
if(${isPartial})return ${source.refer(assemble)}(${self},[${variables.join()}],value,run);
const plain={${literal.map((v, index) => `${keys[index]}:${v}`).join()}};
${additions.slice(literal.length).join('\n')}
return plain`);
}

/** The plain object for a source that lacks some of its fields. */
function assemble(plan: ModelPlan, values: unknown[], source: Entries, run: Run): Entries | undefined {
  if (values.every((value) => value === undefined) && isWrongObject(plan, source, run)) return undefined;
  const plain = {};
  values.forEach((value, index) => value === undefined || place(plain, plan.fields![index].path, value));
  return plain;
}
