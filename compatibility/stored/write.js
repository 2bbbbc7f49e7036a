// Has the released build write every sample: `node stored/write.js <file>`.
import { writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { SerializationError } from 'wireform';
import { collections } from './samples.js';

/** The bytes in base64, or null where the release refuses the value, or cannot itself read it back whole. */
function fileOf({ mapper, value, expected }, encoding) {
  try {
    const bytes = Buffer.from(mapper.encode(value, encoding));
    return isDeepStrictEqual(mapper.decode(new Uint8Array(bytes), encoding), expected)
      ? bytes.toString('base64')
      : null;
  } catch (error) {
    if (error instanceof SerializationError) return null;
    throw error;
  }
}

const files = collections.map(({ name, encoding, draw }) => [name, draw().map((sample) => fileOf(sample, encoding))]);
writeFileSync(process.argv[2], JSON.stringify(Object.fromEntries(files)));
