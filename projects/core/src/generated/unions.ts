import { builtInOf } from '../plans/inspect.js';
import type { Literal, ModelPlan, Plan, UnionPlan } from '../plans/plan.js';
import { isSeenAsSent, type Union } from '../types/tagged-members.js';
import { guardOfType, templateOf } from './guards.js';
import { canLeadWith, generateWriter } from './model-writer.js';
import { testOfHeir } from './rows.js';
import { literal, quote, type Lines, type Source } from './source.js';

export function unionLines(source: Source, plan: UnionPlan): Lines | undefined {
  if (templateOf(plan) !== 'unionOf') return undefined;
  const cases = plan.members.map((member) => {
    const guard = guardOfType(source, member, 'value');
    if (guard) return `if (${guard}) return value;`;
    const test = testOfContainer(source, member);
    return test ? `if (${test}) return ${source.converter(member)}(value, run, depth);` : [];
  });
  return [cases, source.handOver()];
}

/** An expression that is true only for values that belong to this member of a union. */
function testOfContainer(source: Source, member: Plan): string | undefined {
  if (member.kind === 'list' || member.kind === 'tuple') return 'Array.isArray(value)';
  if (member.kind !== 'model' && member.kind !== 'tagged' && member.kind !== 'dictionary') return undefined;
  const prototypes = ['Object.prototype'];
  if (member.kind === 'model') prototypes.push(source.refer('prototype', member.declaration.class.prototype));
  const isOfKind = prototypes.map((prototype) => `Object.getPrototypeOf(value) === ${prototype}`).join(' || ');
  return `typeof value === 'object' && value !== null && (${isOfKind})`;
}

export function taggedLines(source: Source, union: Union): Lines | undefined {
  if (templateOf(union) !== 'taggedUnion' || union.path.some((key) => key in Object.prototype)) return undefined;
  return [
    "if (typeof value !== 'object' || value === null || Array.isArray(value) || value.then) {",
    source.handOver(),
    '}',
    union.mode.writes ? writingLines(source, union) : readingLines(source, union),
    source.handOver(),
  ];
}

function switching(subject: string, cases: readonly (readonly [Literal, string])[]): Lines {
  const lines = cases.map(([tag, converter]) => `case ${literal(tag)}: return ${converter}(value, run, depth);`);
  return [`switch (${subject}) {`, lines, '}'];
}

function readingLines(source: Source, union: Union): Lines {
  const cases = [...union.members]
    .filter(([text, member]) => isSeenAsSent(union, text, member))
    .map(([text, member]) => [union.tags.get(text)!, source.converter(member)] as const);
  return [
    `if (run.keepsTags) ${source.handOver()}`,
    'let tag = value;',
    union.path.map((key, index) => [
      index ? `if (typeof tag !== 'object' || tag === null || Array.isArray(tag)) ${source.handOver()}` : [],
      `tag = tag[${quote(key)}];`,
    ]),
    switching('tag', cases),
  ];
}

/** Each member gets a writer of its own, which puts the tag first in the one object that it makes. */
function writingLines(source: Source, union: Union): Lines {
  const writers = new Map<string, string>();
  for (const [text, member] of union.members) {
    const tag = { path: union.path, v: literal(union.tags.get(text)!) };
    if (member.kind !== 'model' || !canLeadWith(member, tag)) continue;
    writers.set(text, source.refer('write', generateWriter(member, source.engine, tag)));
  }
  const byOwnTag = (texts: Iterable<string>): Lines => {
    const known = [...texts].filter((text) => writers.has(text));
    return switching(
      `value[${quote(union.property)}]`,
      known.map((text) => [union.tags.get(text)!, writers.get(text)!]),
    );
  };
  const other = union.fallback && builtInOf(union.fallback);
  const otherPrototype: unknown = other?.kind === 'model' ? other.declaration.class.prototype : undefined;
  const ifPrototypeIs = (prototype: unknown, lines: Lines): Lines => [
    `if (prototype === ${source.refer('memberPrototype', prototype)}) {`,
    lines,
    '}',
  ];
  const byClass = [...union.tagsByPrototype].map(([prototype, texts]) => {
    const models = texts.filter((text) => writers.has(text)).map((text) => union.members.get(text) as ModelPlan);
    const unlessHeir = models.map((model) => `if ${testOfHeir(source, model)} break;`);
    if (texts.length > 1) return ifPrototypeIs(prototype, [unlessHeir, byOwnTag(texts), 'break;']);
    const write = writers.get(texts[0]);
    return ifPrototypeIs(prototype, [unlessHeir, write ? `return ${write}(value, run, depth);` : 'break;']);
  });
  return [
    `if (typeof value.unwrap === 'function' || depth >= run.limit) ${source.handOver()}`,
    'let prototype = Object.getPrototypeOf(value);',
    union.property in Object.prototype ? [] : ['if (prototype === Object.prototype) {', byOwnTag(writers.keys()), '}'],
    // An instance goes by its nearest class in the union.
    'for (; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {',
    otherPrototype ? ifPrototypeIs(otherPrototype, ['break;']) : [],
    byClass,
    '}',
  ];
}
