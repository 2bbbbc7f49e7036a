import { fieldConverter } from '../closures/fields.js';
import { COERCE, converterOf, WRITE, type FieldPlan } from '../plan/plan.js';
import { passesAsIs, quote, type Source } from './source.js';

/** Statements that leave a field of `value`, converted, in variable `v`: `undefined` if it is to be left out. */
export function convertField(
  source: Source,
  field: FieldPlan,
  v: string,
  target: string,
  childOf = converterOf,
): string {
  const { plan, path } = field;
  const writes = plan.mode & WRITE;
  const fetch = `${v}=${field.direct ? `value[${quote(writes ? field.property : path[0])}]` : 'undefined'};`;
  const viaClosure = `${v}=${source.refer(fieldConverter(field))}(${v},value,${target},run,depth);`;
  if (!field.direct || field.before || field.after || field.checked) return fetch + viaClosure;

  const isSkipped = (writes || field.optional) && field.default === undefined;
  const otherwise = isSkipped ? `if(${v}!==undefined)${viaClosure}` : viaClosure;
  const test = passesAsIs(plan, v);
  if (test) return `${fetch}if(!(${test})){${otherwise}}`;
  if (plan.mode & COERCE) return fetch + otherwise;

  // A call site of its own for each child lets the optimizer inline it.
  const isNullable = plan.kind === 'nullable';
  const child = source.refer(childOf(isNullable ? plan.item : plan));
  const locate = `if(run.count!==mark)run.locate(mark,${path.map((key) => quote(key)).join()})`;
  return (
    `${fetch}if(${v}===undefined){${isSkipped ? '' : viaClosure}}else ${isNullable ? `if(${v}!==null)` : ''}` +
    `{mark=run.count;${v}=${child}(${v},run,depth);${locate}}`
  );
}
