import { accessorThrew } from '../closures/fields.js';
import { isWrongObject, place } from '../closures/model-writer.js';
import type { Convert, Run } from '../closures/run.js';
import { converterOf, type ModelPlan, type Plan } from '../plan/plan.js';
import type { Entries } from '../values/inspect.js';
import { convertField } from './field.js';
import { quote, Source } from './source.js';

/** Whether a model can be one object literal. A hook needs the plain object while it is being filled. */
export function isFlat({ fields, reserved }: ModelPlan): boolean {
  return (
    !reserved &&
    fields!.length > 0 &&
    fields!.every(
      ({ path, before, after, default: fallback }) =>
        path.length === 1 && path[0] !== '__proto__' && !before && !after && fallback === undefined,
    )
  );
}

/** Statements that leave each field of `value`, converted, in a variable: `v0`, `v1` and so on. */
export function convertFields(
  source: Source,
  plan: ModelPlan,
  closure: Convert,
  childOf: (plan: Plan) => Convert,
): string {
  const fields = plan.fields!;
  return `
if(typeof value!=='object'||value===null||Array.isArray(value)||value.__reference||depth>=run.limit)
return ${source.refer(closure)}(value,run,depth);
let field,mark,${fields.map((_, index) => `v${index}`).join()};
depth++;
try{
${fields.map((field, index) => `field=${index};${convertField(source, field, `v${index}`, 'undefined', childOf)}`).join('\n')}
}catch(error){return ${source.refer(accessorThrew)}(error,${source.refer(fields)}[field],run)}`;
}

/** Converts every field first, and then makes the object in one step, which engines do fastest. */
export function generateWriter(plan: ModelPlan, closure: Convert): Convert | undefined {
  if (!isFlat(plan)) return undefined;
  const source = new Source();
  const members = plan.fields!.map(({ path, optional }, index) => ({ key: quote(path[0]), v: `v${index}`, optional }));
  const required = members.filter((member) => !member.optional);
  const optional = members.filter((member) => member.optional);
  const all = (list: typeof members, test: string): string =>
    list.map(({ v }) => `${v}${test}undefined`).join('&&') || 'true';
  const literal = (list: typeof members): string => `{${list.map(({ key, v }) => `${key}:${v}`).join()}}`;

  // Most objects have all of their optional fields or none. For the others, keys are added in order.
  const leading = optional.length ? members.indexOf(optional[0]) : 0;
  const someOptional = `
if(${all(optional, '===')})return ${literal(required)};
const plain=${literal(members.slice(0, leading))};
${members
  .slice(leading)
  .map(({ key, v }) => `if(${v}!==undefined)plain[${key}]=${v};`)
  .join('\n')}
return plain`;

  return source.compile(`${convertFields(source, plan, closure, converterOf)}
if(${required.length ? `!(${all(required, '!==')})` : all(members, '===')})
return ${source.refer(assemble)}(${source.refer(plan)},[${members.map(({ v }) => v).join()}],value,run);
if(${all(optional, '!==')})return ${literal(members)};${optional.length ? someOptional : ''}`);
}

/** The plain object for a source that lacks some of its fields. */
function assemble(plan: ModelPlan, values: unknown[], source: Entries, run: Run): Entries | undefined {
  if (values.every((value) => value === undefined) && isWrongObject(plan, source, run)) return undefined;
  const plain = {};
  values.forEach((value, index) => value === undefined || place(plain, plan.fields![index].path, value));
  return plain;
}
