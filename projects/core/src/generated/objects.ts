// The ways to make a plain object of converted values. An engine does it fastest from one literal.
import { placeAt } from '../converters/paths.js';
import { quote, type Lines, type Source } from './source.js';

/** A key of a plain object, at any depth, and the source of its value. It is left out where that is `undefined`. */
export interface Member {
  readonly path: readonly string[];
  readonly v: string;
  /** Whether it is absent as a rule rather than as an exception. */
  readonly optional?: boolean;
}

export function fitsLiteral({ path }: Pick<Member, 'path'>): boolean {
  return path.length === 1 ? path[0] !== '__proto__' : path.length > 1 && !path.some((key) => key in Object.prototype);
}

/**
 * The expression for an empty object with room for this many keys. `{}` has room for four, and must grow again and again
 * for more. V8 sizes a constructor's instances by the assignments in its source, whether they run or not.
 */
export function emptyObject(source: Source, size: number): string {
  if (size <= 4) return '{}';
  const assignments = Array.from({ length: size }, (_, index) => `this.key${index} = `).join('');
  source.declare(['function Plain() {', `if (false) ${assignments}0;`, '}', 'Plain.prototype = Object.prototype;']);
  return 'new Plain()';
}

/** The statement that puts a member into `target`. */
export function placing(source: Source, member: Member): string {
  const { path, v } = member;
  if (!fitsLiteral(member)) {
    return `if (${v} !== undefined) ${source.refer('placeAt', placeAt)}(target, ${source.refer('path', path)}, ${v});`;
  }
  const holder = path.slice(0, -1).reduce((outer, key) => `(${outer}[${quote(key)}] ||= {})`, 'target');
  return `if (${v} !== undefined) ${holder}[${quote(path.at(-1)!)}] = ${v};`;
}

/** Makes `target` of members that all fit a literal. Most objects have all of their optional members or none. */
export function assembling(source: Source, members: readonly Member[]): Lines {
  const required = members.filter((member) => !member.optional);
  const optional = members.filter((member) => member.optional);
  const areAll = (list: readonly Member[], test: string): string[] => list.map(({ v }) => `${v} ${test} undefined`);
  const hasNoOptional = [...areAll(required, '!=='), ...areAll(optional, '===')].join(' && ');
  return [
    `if (${areAll(members, '!==').join(' && ') || 'true'}) {`,
    `target = ${literalOf(members)};`,
    optional.length ? [`} else if (${hasNoOptional}) {`, `target = ${literalOf(required)};`] : [],
    '} else {',
    `target = ${emptyObject(source, members.length)};`,
    members.map((member) => placing(source, member)),
    '}',
  ];
}

function literalOf(members: readonly Member[]): string {
  const keys = new Set(members.map(({ path }) => path[0]));
  const entries = [...keys].map((key) => {
    const below = members.filter(({ path }) => path[0] === key).map(({ path, v }) => ({ path: path.slice(1), v }));
    // Of two conditional fields that share a key, the later wins.
    return `${quote(key)}: ${below[0].path.length ? literalOf(below) : below.at(-1)!.v}`;
  });
  return `{ ${entries.join(', ')} }`;
}
