import type { Engine } from '../calls/engine.js';
import type { Convert } from '../calls/run.js';
import { buildClosure } from '../closures/engine.js';
import { coreOf } from '../plans/inspect.js';
import type { Literal, Plan } from '../plans/plan.js';

/** The only way that a user's text enters generated code. */
export const quote: (text: string) => string = JSON.stringify;

/** Lines of source, each without its indentation. */
export type Lines = readonly (string | Lines)[];

/** A scalar as source. */
export function literal(value: Literal | null): string {
  return Object.is(value, -0) ? '-0' : JSON.stringify(value);
}

/** Builds a plan's closure. */
export type Build = (plan: Plan, engine: Engine) => Convert;

/** What any part of a converter may use for a moment. */
const VARIABLES = 'let scratch, call;';

/** The source of one converter, whose parameters are `value`, `run` and `depth`. */
export class Source {
  readonly #references = new Map<string, unknown>();
  readonly #declarations: Lines[] = [];
  readonly #functions = new Map<object, string>();
  #closure: string | undefined;

  constructor(
    private readonly plan: Plan,
    readonly engine: Engine,
    private readonly verb: string = plan.mode.writes ? 'write' : 'read',
  ) {}

  /** A name by which the source can use a function or an object. It is `name`, with a number if that is taken. */
  refer(name: string, value: unknown): string {
    const stem = name;
    for (let count = 2; this.#references.has(name) && !Object.is(this.#references.get(name), value); count++) {
      name = `${stem}${count}`;
    }
    this.#references.set(name, value);
    return name;
  }

  /** The name of a plan's converter. A call site of its own for each lets the optimizer inline it. */
  converter(plan: Plan): string {
    return this.refer(titleOf(plan, plan.mode.writes ? 'write' : 'read'), this.engine.converterOf(plan));
  }

  /** The statement that leaves the whole value to a closure, by default this plan's. */
  handOver(build: Build = buildClosure): string {
    this.#closure ??= this.refer('closure', lazily(build, this.plan, this.engine));
    return `return ${this.#closure}(value, run, depth);`;
  }

  /** Adds lines that stand before the converter. */
  declare(lines: Lines): void {
    this.#declarations.push(lines);
  }

  /** The name of a function of `value`, which is defined once for each `subject`. */
  define(stem: string, subject: object, body: Lines): string {
    if (!this.#functions.has(subject)) {
      const name = `${stem}${this.#functions.size}`;
      this.#functions.set(subject, name);
      this.declare([`function ${name}(value) {`, body, '}']);
    }
    return this.#functions.get(subject)!;
  }

  compile(body: Lines): Convert {
    const title = titleOf(this.plan, this.verb);
    const lines = ["'use strict';", this.#declarations, `return function (value, run, depth) {`, VARIABLES, body, '};'];
    const text = `${indented(lines)}//# sourceURL=wireform/${folderOf(this.plan, title)}/${title}.js`;
    const link = functionOf(...this.#references.keys(), text) as (...references: unknown[]) => Convert;
    // With a sourceURL, a stack trace no longer says "eval at", by which people and tools tell generated code.
    return Object.defineProperty(link(...this.#references.values()), 'name', { value: `${title} [eval at run time]` });
  }
}

function titleOf({ name }: Plan, verb: string): string {
  return `${verb}_${name.replaceAll('[]', 'List').replace(/\W/g, '_')}`;
}

// eslint-disable-next-line @typescript-eslint/no-implied-eval
const functionOf = (...parametersAndBody: string[]): unknown => new Function(...parametersAndBody);

/** Asking with an empty function tells the host's refusal from a fault in our source, which must not pass for one. */
export function mayGenerateCode(): boolean {
  try {
    functionOf('');
    return true;
  } catch {
    return false;
  }
}

/** Past this many views of what holds one model, their functions share what V8 has learnt, and so their memory. */
const MAX_VARIANTS = 16;

const folders = /* @__PURE__ */ new WeakMap<
  object,
  { readonly number: number; readonly variants: Map<string, number> }
>();
let count = 0;

/** V8 pools what it learns about functions with equal source, which slows them all. So each gets an address of its own. */
function folderOf(outer: Plan, title: string): string {
  let plan = coreOf(outer);
  while ('item' in plan) plan = coreOf(plan.item);
  const owner = plan.kind === 'model' ? plan.declaration : outer;
  const folder = folders.get(owner) ?? { number: ++count, variants: new Map<string, number>() };
  // A model's own code is large, and the same in many views.
  const variant = Math.min((folder.variants.get(title) ?? 0) + 1, outer.kind === 'model' ? 1 : MAX_VARIANTS);
  folders.set(owner, folder);
  folder.variants.set(title, variant);
  return `${folder.number}.${variant}`;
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
function lazily(build: Build, plan: Plan, engine: Engine): Convert {
  let convert: Convert | undefined;
  return (value, run, depth) => (convert ??= build(plan, engine))(value, run, depth);
}
