import type { Convert } from '../closures/run.js';
import { converterOf, type ArrayPlan } from '../plan/plan.js';
import { passesAsIs, Source } from './source.js';

export function generateArray({ item }: ArrayPlan, closure: Convert): Convert | undefined {
  const source = new Source();
  return source.compile(`
if(!Array.isArray(value)||depth>=run.limit||run.salvage)return ${source.refer(closure)}(value,run,depth);
const length=value.length;
if(!length)return [];
const result=new Array(length);
for(let i=0,mark=run.count;i<length;i++){
const v=value[i];
if(${passesAsIs(item, 'v') ?? false}){result[i]=v;continue}
result[i]=${source.refer(converterOf(item))}(v,run,depth+1);
if(run.count!==mark){mark=run.locate(mark,i);if(run.halted)break}
}
return result`);
}
