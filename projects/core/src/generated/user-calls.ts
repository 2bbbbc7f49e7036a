// What `attempt` and `demand` do, in line, so that the optimizer sees which function is called.
import { enter, RETURNED } from '../calls/user-call.js';
import { refuseInvalidDate, refusePromise, returnedNothing } from '../calls/user-code.js';
import { applyValidator, reportVerdict, ruleOf } from '../checks/validators.js';
import { writeReturned } from '../converters/returned.js';
import type { Validator } from '../declarations/options.js';
import { quote, type Lines, type Source } from './source.js';

/** A call into a user's code. All but `culprit` and `name` are source. */
export interface Attempt {
  readonly culprit: string;
  readonly name?: string;
  readonly expression: string;
  readonly depth: string;
  /** The variable that receives the result. */
  readonly into: string;
  readonly input?: string;
  readonly parts?: string;
  /** Whether `undefined` is an issue. */
  readonly isDemanded?: boolean;
}

export function entering(
  source: Source,
  depth: string,
  name: string,
  input = 'undefined',
  parts = 'run.parts',
): string {
  return `call = ${source.refer('enter', enter)}(run, ${depth}, ${quote(name)}, ${input}, ${parts});`;
}

export const LEAVING = `call.depth = ${RETURNED};`;

export function attempting(
  source: Source,
  { culprit, name = culprit, expression, depth, into, input, parts, isDemanded }: Attempt,
): Lines {
  const blamed = quote(culprit);
  return [
    entering(source, depth, name, input, parts),
    'try {',
    `${into} = ${expression};`,
    isDemanded ? `if (${into} === undefined) ${source.refer('returnedNothing', returnedNothing)}(run, ${blamed});` : [],
    `if (typeof ${into} === 'object' && ${into}?.then) ${into} = ${source.refer('refusePromise', refusePromise)}(${into}, run, ${blamed});`,
    '} catch (error) {',
    `${into} = run.threw(error, ${blamed});`,
    '}',
    LEAVING,
  ];
}

/** Applies a rule to variable `v`. It leaves the count of issues before that in `mark`. */
export function validating(source: Source, validator: Validator, v: string, depth: string, mark: string): Lines {
  if ('~standard' in validator || '~defer' in validator) {
    const schema = source.refer('validator', validator);
    return [
      `${mark} = run.count;`,
      `${source.refer('applyValidator', applyValidator)}(${schema}, ${v}, run, ${depth});`,
    ];
  }
  const rule = source.refer('rule', ruleOf(validator));
  return [
    `${mark} = run.count;`,
    attempting(source, { culprit: 'validate', expression: `${rule}.test(${v})`, depth, into: 'scratch' }),
    `if (scratch !== true && run.lastFault <= ${mark}) ${source.refer('reportVerdict', reportVerdict)}(${rule}, scratch, run);`,
  ];
}

/** The expression for what a user's code has read into variable `v`. */
export function acceptingRead(source: Source, v: string, culprit: string): string {
  const mayBeInvalid = `(${v} instanceof Date ? Number.isNaN(${v}.getTime()) : Array.isArray(${v}))`;
  return `${mayBeInvalid} ? ${source.refer('refuseInvalidDate', refuseInvalidDate)}(${v}, run, ${quote(culprit)}) : ${v}`;
}

/** The guard of a value that needs no further writing. */
export function isFinal(v: string): string {
  return `typeof ${v} === 'string' || (Number.isFinite(${v}) && !Object.is(${v}, -0)) || typeof ${v} === 'boolean'`;
}

/** The expression that writes what a user's code has returned into variable `v`. */
export function writingReturned(source: Source, v: string, depth: string, parts = 'run.parts'): string {
  return `${isFinal(v)} ? ${v} : ${source.refer('writeReturned', writeReturned)}(${v}, run, ${depth}, ${parts})`;
}
