import { malformed, tooDeep, type Path } from '../shape/refusal.js';
import { unescapePair, type Pair } from './escapes.js';

interface FormField {
  /** With dots between its steps, however it was spelled. */
  readonly name: string;
  readonly spelling: string;
  readonly value: string;
  readonly column: number;
}

/** What a form says under one name. Its parts are made only when asked for, since a step takes one character to send. */
export class Branch {
  constructor(
    private readonly fields: FormField[],
    /** Where the next step starts in the name of each field. */
    private readonly offset = 0,
  ) {}

  /** Where the name first stands in the input. */
  get column(): number {
    return this.offset ? this.fields[0].column : 1;
  }

  values(): string[] {
    return this.fields.filter(({ name }) => name.length < this.offset).map(({ value }) => value);
  }

  /** Its pairs, each under what is left of its dotted name inside an outer branch. */
  pairsIn(outer: Branch): Pair[] {
    return this.fields.map(({ name, value }) => [name.slice(outer.offset), value]);
  }

  /** The names of its pairs, as they were spelled. */
  spellings(): string[] {
    return this.fields.map(({ spelling }) => spelling);
  }

  hasParts(): boolean {
    return this.fields.some(({ name }) => name.length >= this.offset);
  }

  parts(): Map<string, Branch> {
    const parts = new Map<string, Branch>();
    for (const field of this.fields) {
      if (field.name.length < this.offset) continue;
      const dot = field.name.indexOf('.', this.offset);
      const step = field.name.slice(this.offset, dot < 0 ? undefined : dot);
      const part = parts.get(step);
      if (part) part.fields.push(field);
      else parts.set(step, new Branch([field], this.offset + step.length + 1));
    }
    return parts;
  }

  /** What is left beside some branches inside this one. */
  without(branches: readonly Branch[]): Branch | undefined {
    const taken = new Set(branches.flatMap(({ fields }) => fields));
    const fields = this.fields.filter((field) => !taken.has(field));
    return fields.length ? new Branch(fields, this.offset) : undefined;
  }
}

/** The steps of a name: `a.b`, `a[b]` and `a[b][]` all give `a` and `b`. */
export function stepsOf(name: string): string[] {
  return name
    .replace(/\[\]$/, '')
    .replace(/\[([^[\]]*)\]/g, '.$1')
    .split('.');
}

export function parseForm(text: string, maxDepth: number, charset: string): Branch {
  // JSON would be one unknown name, and so pass for a form with nothing filled in.
  if (/^\s*(?:\[\s*)?\{\s*"/.test(text))
    throw malformed('This is JSON, not a form. Send it as application/json.', { column: 1 });
  const fields: FormField[] = [];
  for (const { 0: pair, index } of text
    .replace(/^\?/, '&')
    .replace(/\r?\n$/, '')
    .matchAll(/[^&]+/g)) {
    const column = index + 1;
    const [name, value] = unescapePair(pair, charset, column);
    const steps = stepsOf(name);
    if (steps.length > maxDepth) throw tooDeep(maxDepth, { column });
    fields.push({ name: steps.join('.'), spelling: name, value, column });
  }
  return new Branch(fields);
}

/** The name of a path: `a.b.c`, or with brackets `a[b][c]`. A key may have brackets of its own. */
export function nameOf(path: Path, brackets: boolean): string {
  if (!brackets) return path.join('.');
  return path.map((key, index) => (index ? String(key).replace(/^[^[]*/, '[$&]') : key)).join('');
}
