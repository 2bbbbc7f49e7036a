// Has the released build write every sample: `node stored/write.js <version> <file>`.
import { AssertionError } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { SerializationError } from 'wireform';
import { openWhole } from './open.js';

const [version, target] = process.argv.slice(2);
const { collections } = await import(`./${version}.js`);

/** The bytes in base64, or null where the release refuses the value, or cannot itself read it back whole. */
async function fileOf(sample, encoding) {
  try {
    const bytes = Buffer.from(sample.write ? await sample.write() : sample.mapper.encode(sample.value, encoding));
    openWhole(bytes, sample, encoding);
    return bytes.toString('base64');
  } catch (error) {
    if (error instanceof SerializationError || error instanceof AssertionError) return null;
    throw error;
  }
}

const stored = {};
for (const { name, encoding, draw } of collections) {
  stored[name] = [];
  for (const sample of draw()) stored[name].push(await fileOf(sample, encoding));
}
writeFileSync(target, JSON.stringify({ version, stored }));
