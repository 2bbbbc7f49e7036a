import type { Engine } from '../calls/engine.js';
import type { Run } from '../calls/run.js';
import { accessorThrew, FieldWalk } from '../converters/fields.js';
import type { FieldPlan, ModelPlan } from '../plans/plan.js';
import type { Entries } from '../values/inspect.js';
import { FieldSource, type OwnConversion } from './field.js';
import type { Lines, Source } from './source.js';

interface FieldsOptions {
  /** Writes a field's last step, for its value in variable `v`. */
  readonly place?: (field: FieldPlan, v: string) => Lines;
  readonly convert?: OwnConversion;
}

/**
 * Takes every field of a model up to its last step. The model's source is in `value`, and its target in `target`.
 * Field 0 is then in `v0`, unless it is left out.
 */
export function fieldsLines(source: Source, plan: ModelPlan, { place, convert }: FieldsOptions = {}): Lines {
  const { fields } = plan;
  source.refer('resume', resumerOf(plan, source.engine));
  return [
    `let ${['field', 'mark', 'before', 'whole', ...fields.map((_, index) => `v${index}`)].join(', ')};`,
    'try {',
    fields.map((field, index) => [
      `field = ${index};`,
      new FieldSource(source, plan, field, index, convert).lines(),
      place?.(field, `v${index}`) ?? [],
    ]),
    '} catch (error) {',
    `return ${source.refer('accessorThrew', accessorThrew)}(error, ${source.refer('plan', plan)}, field, run);`,
    '}',
  ];
}

type Resume = (
  index: number,
  next: number,
  value: unknown,
  source: Entries,
  target: Entries,
  run: Run,
  depth: number,
  mark: number,
) => unknown;

/** Goes on with a field from some step, but leaves the placing to generated code. */
function resumerOf({ fields }: ModelPlan, engine: Engine): Resume {
  const walks: FieldWalk[] = [];
  return (index, next, value, source, target, run, depth, mark) => {
    walks[index] ??= new FieldWalk(fields[index], engine, { place: (value) => value });
    return walks[index].resume(next, value, source, target, run, depth, mark);
  };
}
