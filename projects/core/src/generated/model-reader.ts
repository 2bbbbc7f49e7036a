import { collectsFields, constructorFailure, isReadable } from '../converters/model-reader.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { NEEDS_CLOSURE } from './collections.js';
import { fieldsLines } from './fields.js';
import { finishing } from './model-steps.js';
import { emptyObject } from './objects.js';
import { quote, type Lines, type Source } from './source.js';

export function readerLines(source: Source, plan: ModelPlan): Lines {
  const isUnreadable = `value == null || (value.constructor !== Object && !${source.refer('isReadable', isReadable)}(value))`;
  const place = ({ property }: FieldPlan, v: string): Lines => [
    `if (${v} !== undefined) target[${quote(property)}] = ${v};`,
  ];
  return [
    `if (${isUnreadable} || ${NEEDS_CLOSURE}) ${source.handOver()}`,
    'const start = run.count, inner = depth + 1;',
    collectsFields(plan) ? `let target = ${emptyObject(source, plan.fields.length)};` : constructing(source, plan),
    fieldsLines(source, plan, { place }),
    finishing(source, plan),
  ];
}

function constructing(source: Source, plan: ModelPlan): Lines {
  return [
    'let target;',
    'try {',
    `target = new ${source.refer('Model', plan.declaration.class)}();`,
    '} catch (error) {',
    `throw ${source.refer('constructorFailure', constructorFailure)}(${source.refer('plan', plan)}, error);`,
    '}',
  ];
}
