import { deepStrictEqual, match, strictEqual } from 'node:assert';

/** Throws unless the bytes read back as the sample expects. What no field declares shows only when it is written again. */
export function openWhole(bytes, { mapper, expected, keepsUnknown }, encoding) {
  const value = mapper.decode(new Uint8Array(bytes), encoding);
  deepStrictEqual(value, expected);
  if (!keepsUnknown) return;
  const writtenAgain = Buffer.from(mapper.encode(value, encoding)).toString('latin1');
  match(writtenAgain, /stranger/);
  strictEqual(writtenAgain, bytes.toString('latin1'));
}

export async function openRowByRow(bytes, { rowMapper, expected }, encoding) {
  if (!rowMapper || !encoding.decodeStream) return;
  const rows = [];
  for await (const row of rowMapper.decodeStream([new Uint8Array(bytes)], encoding)) rows.push(row);
  deepStrictEqual(rows, expected);
}
