import type { Encoding } from '../../../core/src/index.js';
import { parseJson } from '../../../core/src/internal.js';
import { textOf } from '../../../core/src/values/charsets.js';

/** JSON that streams its rows as one array. */
export const jsonRows: Encoding = {
  mediaType: 'application/json',
  encode: (data) => JSON.stringify(data),
  decode: (input) => ({ data: parseJson(textOf(input)) }),

  async *encodeStream(rows) {
    let separator = '[';
    for await (const row of rows) {
      yield separator + JSON.stringify(row);
      separator = ',';
    }
    yield separator === '[' ? '[]' : ']';
  },
};
