import { malformed, tooDeep } from '../shape/refusal.js';

/** What a form says under one name. */
export interface Branch {
  readonly values: string[];
  readonly children: Map<string, Branch>;
  /** Where the name first stands in the input. */
  readonly column: number;
}

/** The steps of a name: `a.b`, `a[b]` and `a[b][]` all give `a` and `b`. */
export function stepsOf(name: string): string[] {
  return name
    .replace(/\[\]$/, '')
    .replace(/\[([^[\]]*)\]/g, '.$1')
    .split('.');
}

export function parseForm(text: string, maxDepth: number): Branch {
  const root: Branch = { values: [], children: new Map(), column: 1 };
  for (const { 0: pair, index } of text
    .replace(/^\?/, '&')
    .replace(/\r?\n$/, '')
    .matchAll(/[^&]+/g)) {
    const column = index + 1;
    checkEscapes(pair, column);
    const [[name, value]] = new URLSearchParams(`&${pair}`);
    const steps = stepsOf(name);
    if (steps.length > maxDepth) throw tooDeep(maxDepth, { column });
    let branch = root;
    for (const step of steps) {
      if (!branch.children.has(step)) branch.children.set(step, { values: [], children: new Map(), column });
      branch = branch.children.get(step)!;
    }
    branch.values.push(value);
  }
  return root;
}

/** `URLSearchParams` would silently turn escaped bytes that are not UTF-8 into U+FFFD. */
function checkEscapes(pair: string, column: number): void {
  try {
    for (const escapes of pair.match(/(?:%[\da-f]{2})+/gi) ?? []) decodeURIComponent(escapes);
  } catch {
    throw malformed('The percent escapes in this field are not UTF-8.', { column });
  }
}
