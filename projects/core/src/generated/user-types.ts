// Converters for the values that a user's code converts: a `DataMapper`, or the serializers that a value is offered to.
import { DeclaredParts, partsInMapper } from '../calls/declared-parts.js';
import type { Candidate } from '../calls/user-call.js';
import { builtInMethodOf, wantsLiteral } from '../converters/data-mapper.js';
import { methodAsType } from '../declarations/data-mapper.js';
import { accept, isInteger } from '../dispatch/offer.js';
import { onlyPasses } from '../dispatch/passing.js';
import { holdsRows } from '../plans/inspect.js';
import type { MapperPlan, OfferedPlan } from '../plans/plan.js';
import { conversionOf } from './conversions.js';
import { quote, type Lines, type Source } from './source.js';
import { acceptingRead, attempting, entering, isFinal, LEAVING, writingReturned } from './user-calls.js';

export function mapperLines(source: Source, plan: MapperPlan): Lines | undefined {
  const { writes } = plan.mode;
  const method = writes ? 'serialize' : 'deserialize';
  if (wantsLiteral(plan) || builtInMethodOf(plan)) return undefined;
  const asType = methodAsType(plan.mapper, method);
  const expression = `${asType ? source.refer(method, asType) : `${source.refer('mapper', plan.mapper)}.${method}`}(value)`;
  const parts = writes
    ? `run.parts && ${source.refer('partsInMapper', partsInMapper)}(${source.refer('plan', plan)}, value, run)`
    : 'run.parts';
  return [
    'let result;',
    attempting(source, {
      culprit: 'A DataMapper',
      expression,
      depth: 'depth',
      into: 'result',
      input: writes ? undefined : 'value',
      parts,
      isDemanded: true,
    }),
    `return ${writes ? writingReturned(source, 'result', 'depth', 'call.parts') : acceptingRead(source, 'result', 'a DataMapper')};`,
  ];
}

export function offerLines(source: Source, plan: OfferedPlan): Lines | undefined {
  const { writes, coerces } = plan.mode;
  if (coerces) return undefined;
  const { converterOf } = source.engine;
  const ownParts = `new ${source.refer('DeclaredParts', DeclaredParts)}(${source.refer('plan', plan)}, value, run)`;
  const parts = writes && holdsRows(plan) ? `typeof value === 'object' ? ${ownParts} : run.parts` : 'run.parts';
  const subject = writes ? 'value' : `value, ${quote(plan.name)}`;
  const [supports, convert] = writes ? ['supportsSerialize', 'serialize'] : ['supportsDeserialize', 'deserialize'];

  const asking = plan.candidates.map((entry, index) => {
    const candidate: Candidate = { plan, entry, builtIn: converterOf };
    const serializer = source.refer('serializer', entry.serializer);
    return [
      index ? `call.name = ${quote(entry.name)};` : [],
      `call.candidate = ${source.refer('candidate', candidate)};`,
      `if (${serializer}.${supports}(${subject}, format)) {`,
      `result = ${serializer}.${convert}(${subject}, format, run.setup.context);`,
      'break claimed;',
      '}',
    ];
  });
  return [
    `if (value === undefined) ${source.handOver()}`,
    'const format = run.setup.format;',
    'let result, isClaimed = true;',
    entering(source, 'depth', plan.candidates[0].name, writes ? undefined : 'value', parts),
    'call.value = value;',
    'claimed: try {',
    asking,
    'isClaimed = false;',
    '} catch (error) {',
    LEAVING,
    'return run.threw(error, call.candidate.entry.name);',
    '}',
    LEAVING,
    `if (!isClaimed) return ${conversionOf(source, plan.fallback, 'value', 'depth')};`,
    takingAsItIs(plan),
    `return ${source.refer('accept', accept)}(call.candidate, value, result, run, depth, call.parts, ${source.converter(plan.fallback)});`,
  ];
}

/** Returns a result of which `accept` would have nothing to say. */
function takingAsItIs({ mode, fallback, candidates }: OfferedPlan): Lines {
  if (candidates.some((entry) => onlyPasses(entry, mode.writes))) return [];
  if (mode.writes) return [`if (${isFinal('result')}) return result;`];
  if (fallback.kind === 'enum') return [];
  if (isInteger(fallback)) return ['if (Number.isSafeInteger(result)) return result;'];
  const isSoundObject =
    'result instanceof Date ? !Number.isNaN(result.getTime()) : !Array.isArray(result) && !result?.then';
  return [`if (typeof result === 'object' ? ${isSoundObject} : result !== undefined) return result;`];
}
