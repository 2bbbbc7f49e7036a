import { accessorThrew } from '../closures/fields.js';
import { collectsFields, complete, constructorFailure, isReadable, readOtherKeys } from '../closures/model-reader.js';
import type { Convert } from '../closures/run.js';
import type { ModelPlan } from '../plan/plan.js';
import { convertField } from './field.js';
import { quote, Source } from './source.js';

export function generateReader(plan: ModelPlan, closure: Convert): Convert | undefined {
  const source = new Source();
  const self = source.refer(plan);
  const fields = plan.fields!.map(
    (field, index) =>
      `field=${index};${convertField(source, field, 'v', 'target')}if(v!==undefined)target[${quote(field.property)}]=v;`,
  );
  return source.compile(`
if(value==null||value.constructor!==Object&&!${source.refer(isReadable)}(value)||depth>=run.limit)
return ${source.refer(closure)}(value,run,depth);
const start=run.count;
let target,field,mark,v;
try{target=${collectsFields(plan) ? '{}' : `new ${source.refer(plan.declaration.class)}`}}
catch(error){throw ${source.refer(constructorFailure)}(${self},error)}
depth++;
try{
${fields.join('\n')}
}catch(error){return ${source.refer(accessorThrew)}(error,${self}.fields[field],run)}
${plan.strict || plan.reserved ? `${source.refer(readOtherKeys)}(${self},value,target,run,depth-1);` : ''}
return ${collectsFields(plan) ? `${source.refer(complete)}(${self},target,run,depth-1,start)` : 'target'}`);
}
