import type { Encoding } from 'wireform';

const textOf = (input: string | Uint8Array) => Buffer.from(input).toString();

/** Flat rows as tab-separated text. It streams, and its values are untyped. */
export const table: Encoding<string> = {
  mediaType: 'text/tab-separated-values',
  coerce: true,
  encode: (rows: object[]) => [Object.keys(rows[0]), ...rows.map(Object.values)].map(lineOf).join(''),

  async *encodeStream(rows: AsyncIterable<object>) {
    let count = 0;
    for await (const row of rows) yield (count++ ? '' : lineOf(Object.keys(row))) + lineOf(Object.values(row));
  },

  decode(input) {
    const [keys, ...rows] = textOf(input)
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    return {
      data: rows.map((cells) => Object.fromEntries(keys.map((key, column) => [key, cells[column]]))),
      locate: (issue) => ({ ...issue, position: { line: Number(issue.path[0]) + 2 } }),
    };
  },
};

function lineOf(cells: unknown[]) {
  return `${cells.join('\t')}\n`;
}

/** JSON as bytes in reverse. It does not stream. */
export const mirror: Encoding<Uint8Array> = {
  mediaType: 'application/x-mirror',
  encode: (data) => Buffer.from(JSON.stringify(data)).reverse(),
  decode: (input) => ({ data: JSON.parse(textOf(Buffer.from(input).reverse())) }),
};

/** A form whose keys may name one level of nesting, as `payee[name]` does. */
export const form: Encoding<string> = {
  mediaType: 'application/x-www-form-urlencoded',
  coerce: true,
  encode: (data: Record<string, string>) => String(new URLSearchParams(data)),

  decode(input) {
    const data = {};
    for (const [key, value] of new URLSearchParams(textOf(input))) {
      const [outer, inner] = key.split(/[[\]]/);
      data[outer] = inner ? { ...data[outer], [inner]: value } : value;
    }
    return { data };
  },
};
