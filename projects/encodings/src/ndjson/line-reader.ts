import type { Decoded, Issue, SerializationError } from '../../../core/src/index.js';
import { parseJson } from '../../../core/src/internal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';

/** Reads each line that is not blank as JSON. A line that is not JSON spoils no other. */
export class LineReader implements RowReader {
  #unfinished = '';
  #line = 0;
  #sawBadLine = false;
  /** Unknown until the first line has ended. */
  #newline?: '\n' | '\r';
  #endsInReturn = false;

  constructor(
    private readonly maxLength: number,
    private readonly row: Shape,
  ) {}

  *read(text: string, isLast: boolean): Generator<Decoded> {
    if (!this.#newline && (this.#endsInReturn || /[\r\n]/.test(text))) {
      text = this.#unfinished + text;
      this.#unfinished = '';
      this.#newline = newlineOf(text);
      this.#endsInReturn = !this.#newline;
    }
    const lines = text.split(this.#newline ?? '\n');
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = isLast ? '' : lines.pop()!;
    for (const line of lines) {
      this.#line++;
      if (line.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
      if (line.trim()) yield this.#parse(line);
    }
    if (this.#unfinished.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line + 1);
  }

  #parse(text: string): Decoded {
    // Saying what is wrong costs far more than finding that it is, and of many bad lines few are ever reported.
    if (this.#sawBadLine && !isJson(text)) return new BadLine(text, this.#line);
    try {
      return new Line(parseJson(text, this.row.plan), this.#line);
    } catch {
      this.#sawBadLine = true;
      return new BadLine(text, this.#line);
    }
  }
}

class Line implements Decoded {
  constructor(
    readonly data: unknown,
    private readonly line: number,
  ) {}

  locate(issue: Issue): Issue {
    return { ...issue, position: { ...issue.position, line: this.line } };
  }
}

class BadLine extends Line {
  constructor(
    private readonly text: string,
    line: number,
  ) {
    super(undefined, line);
  }

  get issues(): Issue[] {
    if (this.text.trim() === '[') {
      const message = 'This starts a JSON array, but NDJSON has one whole value on each line. Read it as JSON.';
      return [this.locate({ code: 'syntax', path: [], message })];
    }
    try {
      parseJson(this.text);
      return [];
    } catch (error) {
      return (error as SerializationError).issues.map((issue) => this.locate(issue));
    }
  }
}

/** A lone CR ends lines only if it stands between two values, since inside one it is white space. */
function newlineOf(start: string): '\n' | '\r' | undefined {
  const end = start.search(/[\r\n]/);
  if (start[end] === '\n') return '\n';
  if (end === start.length - 1) return undefined;
  return start[end + 1].trim() && isJson(start.slice(0, end)) ? '\r' : '\n';
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
