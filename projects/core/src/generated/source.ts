import type { Convert } from '../closures/run.js';
import { WRITE, type Plan } from '../plan/plan.js';

/** The only way that a user's text enters generated code. */
export const quote: (text: string) => string = JSON.stringify;

/** The source of one converter, whose parameters are `value`, `run` and `depth`. */
export class Source {
  readonly #references: unknown[] = [];

  /** A name by which the source can use a function or an object. */
  refer(value: unknown): string {
    return `$${this.#references.push(value) - 1}`;
  }

  /** The converter, or nothing where the host forbids generating code. */
  compile(body: string): Convert | undefined {
    const names = this.#references.map((_, index) => `$${index}`);
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval
      const link = new Function(...names, `'use strict';return function(value,run,depth){${body}}`);
      return (link as (...references: unknown[]) => Convert)(...this.#references);
    } catch {
      return undefined;
    }
  }
}

/** An expression that is true when converting variable `v` would give `v` itself, or nothing if that is never so. */
export function passesAsIs(plan: Plan, v: string): string | undefined {
  const unsigned = plan.mode & WRITE ? `&&!Object.is(${v},-0)` : '';
  switch (plan.kind) {
    case 'string':
    case 'boolean':
      return `typeof ${v}==='${plan.kind}'`;
    case 'number':
      return `Number.isFinite(${v})${unsigned}`;
    case 'integer':
      return `Number.isSafeInteger(${v})${unsigned}`;
    case 'enum':
      return plan.values.map((value) => `${v}===${JSON.stringify(value)}`).join('||');
    case 'nullable': {
      const test = passesAsIs(plan.item, v);
      return test && `${test}||${v}===null`;
    }
    default:
      return undefined;
  }
}
