import { arrayConverter } from '../closures/collections.js';
import { unlessCycle } from '../closures/cycles.js';
import { modelReader } from '../closures/model-reader.js';
import { modelWriter } from '../closures/model-writer.js';
import type { Convert } from '../closures/run.js';
import { WRITE, type ArrayPlan, type ModelPlan } from '../plan/plan.js';
import { generateArray } from './array.js';
import { generateReader } from './model-reader.js';
import { generateWriter } from './model-writer.js';

// The closures define the behaviour. Generated code is a faster way to it, and hands them whatever is unusual.

export function buildModel(plan: ModelPlan): Convert {
  const writes = plan.mode & WRITE;
  const closure = writes ? modelWriter(plan) : modelReader(plan);
  const convert = (plan.jit && (writes ? generateWriter : generateReader)(plan, closure)) || closure;
  return writes && plan.recursive ? (value, run, depth) => unlessCycle(convert, value, run, depth) : convert;
}

export function buildArray(plan: ArrayPlan): Convert {
  const closure = arrayConverter(plan);
  return (plan.jit && generateArray(plan, closure)) || closure;
}
