import type { Convert } from '../calls/run.js';
import { coreOf, type Plan } from '../plans/plan.js';

/** The only way that a user's text enters generated code. */
export const quote: (text: string) => string = JSON.stringify;

/** Lines of source, each without its indentation. */
export type Lines = readonly (string | Lines)[];

/** V8 shares what it learns between functions with equal source, so each model's source must differ from a namesake's. */
const numbers = /* @__PURE__ */ new WeakMap<object, number>();
let count = 0;

/** The source of one converter, whose parameters are `value`, `run` and `depth`. */
export class Source {
  readonly #references = new Map<string, unknown>();

  constructor(
    private readonly plan: Plan,
    private readonly verb: string,
  ) {}

  /** A name by which the source can use a function or an object. It is `name`, with a number if that is taken. */
  refer(name: string, value: unknown): string {
    if (this.#references.has(name) && this.#references.get(name) !== value) name += this.#references.size;
    this.#references.set(name, value);
    return name;
  }

  /** The converter, or nothing where the host forbids generating code. */
  compile(body: Lines): Convert | undefined {
    if (!mayGenerateCode()) return undefined;
    const title = `${this.verb}_${this.plan.name.replaceAll('[]', 'List').replace(/\W/g, '_')}`;
    const lines = ["'use strict';", `return function ${title}(value, run, depth) {`, body, '};'];
    const text = `${indented(lines)}//# sourceURL=wireform/${numberOf(this.plan)}/${title}.js`;
    const link = functionOf(...this.#references.keys(), text) as (...references: unknown[]) => Convert;
    // With a sourceURL, a stack trace no longer says "eval at", by which people and tools tell generated code.
    return Object.defineProperty(link(...this.#references.values()), 'name', { value: `${title} [eval at run time]` });
  }
}

// eslint-disable-next-line @typescript-eslint/no-implied-eval
const functionOf = (...parametersAndBody: string[]): unknown => new Function(...parametersAndBody);

/** Asking with an empty function tells the host's refusal from a fault in our source, which must not pass for one. */
function mayGenerateCode(): boolean {
  try {
    functionOf('');
    return true;
  } catch {
    return false;
  }
}

function numberOf(outer: Plan): number {
  const plan = coreOf(outer);
  if (plan.kind === 'list') return numberOf(plan.item);
  if (plan.kind !== 'model') return 0;
  if (!numbers.has(plan.declaration)) numbers.set(plan.declaration, ++count);
  return numbers.get(plan.declaration)!;
}

/** A line that ends in a brace opens a block, and one that starts with a brace closes it. */
function indented(lines: Lines): string {
  let text = '';
  let indent = '';
  for (const line of (lines as unknown[]).flat(Infinity) as string[]) {
    if (line.startsWith('}')) indent = indent.slice(2);
    text += `${indent}${line}\n`;
    if (line.endsWith('{')) indent += '  ';
  }
  return text;
}

/** A function that is built when it is first called. Most of what generated code can fall back on is never needed. */
export function lazily(build: () => Convert): Convert {
  let convert: Convert | undefined;
  return (value, run, depth) => (convert ??= build())(value, run, depth);
}
