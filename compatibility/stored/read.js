// The specs that open, with today's build, what write.js has left in files.json.
/* global describe, expect, it */
import { readFileSync } from 'node:fs';
import { openRowByRow, openWhole } from './open.js';

const { version, stored } = JSON.parse(readFileSync(new URL('files.json', import.meta.url), 'utf8'));
const { collections } = await import(`./${version}.js`);
const PATIENCE = 600_000;

describe('What the release wrote opens whole:', () => {
  for (const { name, encoding, draw } of collections) {
    it(
      name,
      async () => {
        const files = stored[name];
        const faults = [];
        for (const [index, sample] of draw().entries()) {
          if (files[index] === null) continue;
          const bytes = Buffer.from(files[index], 'base64');
          try {
            openWhole(bytes, sample, encoding);
            await openRowByRow(bytes, sample, encoding);
          } catch (error) {
            faults.push(`Sample ${index}, ${JSON.stringify(bytes.toString())}: ${error.message}`);
          }
        }
        expect(faults.length).withContext(faults[0]).toBe(0);
        // A collection of which little was written would prove little.
        expect(files.filter((file) => file !== null).length).toBeGreaterThan(files.length / 3);
      },
      PATIENCE,
    );
  }
});
