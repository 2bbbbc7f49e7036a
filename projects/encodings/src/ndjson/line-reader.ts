import type { Decoded, Issue, SerializationError } from '../../../core/src/index.js';
import { parseJson } from '../../../core/src/internal.js';
import { rowTooLong, type RowReader } from '../text/rows.js';

/** Reads each line that is not blank as JSON. A line that is not JSON spoils no other. */
export class LineReader implements RowReader {
  #unfinished = '';
  #line = 0;

  constructor(private readonly maxLength: number) {}

  *read(text: string, isLast: boolean): Generator<Decoded> {
    const lines = text.split('\n');
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = isLast ? '' : lines.pop()!;
    for (const line of lines) {
      this.#line++;
      if (line.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line);
      if (line.trim()) yield parseLine(line, this.#line);
    }
    if (this.#unfinished.length > this.maxLength) throw rowTooLong(this.maxLength, this.#line + 1);
  }
}

function parseLine(text: string, line: number): Decoded {
  const locate = (issue: Issue): Issue => ({ ...issue, position: { ...issue.position, line } });
  try {
    return { data: parseJson(text), locate };
  } catch (error) {
    return { data: undefined, issues: (error as SerializationError).issues.map(locate) };
  }
}
