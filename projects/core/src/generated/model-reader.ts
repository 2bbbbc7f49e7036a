import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { collectsFields, constructorFailure, isReadable, modelReader } from '../converters/model-reader.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import { FieldsSource, finishing } from './fields.js';
import { lazily, quote, Source, type Lines } from './source.js';

export function generateReader(plan: ModelPlan, engine: Engine): Convert | undefined {
  const source = new Source(plan, 'read');
  const closure = source.refer(
    'closure',
    lazily(() => modelReader(plan, engine)),
  );
  const failure = source.refer('constructorFailure', constructorFailure);
  const isUnreadable = `value == null || (value.constructor !== Object && !${source.refer('isReadable', isReadable)}(value))`;
  const place = ({ property }: FieldPlan, v: string): Lines => [
    `if (${v} !== undefined) target[${quote(property)}] = ${v};`,
  ];

  return source.compile([
    `if (${isUnreadable} || depth >= run.limit || run.salvage) return ${closure}(value, run, depth);`,
    'const start = run.count, inner = depth + 1;',
    'let target;',
    'try {',
    `target = ${collectsFields(plan) ? '{}' : `new ${source.refer('Model', plan.declaration.class)}()`};`,
    '} catch (error) {',
    `throw ${failure}(${source.refer('plan', plan)}, error);`,
    '}',
    new FieldsSource(source, plan, engine).lines(place),
    finishing(source, plan, 'target'),
  ]);
}
