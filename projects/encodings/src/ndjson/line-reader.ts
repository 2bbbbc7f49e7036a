import type { Decoded, Issue, SerializationError } from '../../../core/src/index.js';
import { parseJson } from '../../../core/src/internal.js';
import type { Shape } from '../shape/shape.js';
import { rowTooLong, type RowReader } from '../text/rows.js';

const NOT_NDJSON = 'but NDJSON has one whole row on each line. Read it as JSON.';

/** Reads each line that is not blank as JSON. A line that is not JSON spoils no other. */
export class LineReader implements RowReader {
  #unfinished = '';
  #line = 0;
  #sawBadLine = false;
  /** Unknown until the first line has ended. */
  #newline?: '\n' | '\r';
  #endsInReturn = false;
  readonly #takesLists: boolean;

  constructor(
    private readonly maxLength: number,
    private readonly row: Shape,
  ) {
    this.#takesLists = row.kind === 'list' || row.kind === 'any';
  }

  *read(text: string, isLast: boolean): Generator<Decoded> {
    if (!this.#newline && (this.#endsInReturn ? /\S|\n/ : /[\r\n]/).test(text)) {
      text = this.#unfinished + text;
      this.#unfinished = '';
      this.#newline = newlineOf(text);
      this.#endsInReturn = !this.#newline && text.includes('\r', text.trimEnd().length);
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
      const data = parseJson(text, this.row.plan);
      return Array.isArray(data) && !this.#takesLists ? new ArrayLine(data, this.#line) : new Line(data, this.#line);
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

/** A JSON array on one line is sound NDJSON, so only the mapper can tell that it is not a row. */
class ArrayLine extends Line {
  override locate(issue: Issue): Issue {
    const isWhole = issue.code === 'invalid_type' && !issue.path.length;
    return super.locate(isWhole ? { ...issue, message: `This line is a JSON array, ${NOT_NDJSON}` } : issue);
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
    const text = this.text.trim();
    if (text === '{' || (/^\[\s*(?:$|\{)/.test(text) && !text.endsWith(']'))) {
      const message = `This starts a JSON ${text === '{' ? 'object' : 'array'} of several lines, ${NOT_NDJSON}`;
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
  const [{ length }, first] = /^[^\S\n]*([^\r\n]*)[^\S\n]*/.exec(start)!;
  if (length === start.length) return undefined;
  return start[length] !== '\n' && isJson(first) ? '\r' : '\n';
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
