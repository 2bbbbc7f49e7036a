import { FIXTURES, PATIENCE, runNode } from './testing/child.js';

const SMALL_HEAP = '--max-old-space-size=256';

function itRefuses(what: string, args: string[], allowed: string[], count?: number) {
  it(
    `refuses ${what}`,
    async () => {
      for (const refusal of await runNode(SMALL_HEAP, `${FIXTURES}/oversized.js`, ...args)) {
        for (const code of refusal.codes) expect(allowed).withContext(refusal.name).toContain(code);
        expect(refusal.count)
          .withContext(refusal.name)
          .toBe(count ?? 1);
      }
    },
    PATIENCE,
  );
}

function itStaysFlat(what: string, kind: string, count: number) {
  it(
    `keeps memory flat through ${what}`,
    async () => {
      const { growth } = await runNode(SMALL_HEAP, '--expose-gc', `${FIXTURES}/many-views.js`, kind, String(count));
      expect(growth).toBeLessThan(2_000_000);
    },
    PATIENCE,
  );
}

describe('With a heap of 256 MB, a registry', () => {
  itRefuses('data nested 100,000 deep', ['deepData'], ['too_deep']);
  itRefuses('data nested deeper than the stack, when maxDepth would allow it', ['deepData', '1000000'], ['too_deep']);
  itRefuses('JSON text nested 100,000 deep', ['deepText'], ['too_deep']);
  itRefuses('JSON text that opens 100,000 levels and closes none', ['unclosedText'], ['syntax']);
  itRefuses('a cycle', ['cycles'], ['cycle', 'too_deep']);
  itRefuses('a number of a million digits', ['longNumbers'], ['invalid_value', 'invalid_type', 'too_big']);
  itRefuses(
    'a million bad items, with a hundred issues',
    ['badItems'],
    ['invalid_type', 'invalid_value', 'unknown_key'],
    100,
  );

  itStaysFlat('a million distinct versions', 'version', 1_000_000);
  itStaysFlat('a million distinct groups', 'groups', 1_000_000);
  itStaysFlat('a million distinct formats', 'format', 1_000_000);
  itStaysFlat('ten thousand combinations of declared groups, each with a plan of its own', 'combination', 10_000);

  for (const fields of [10, 30]) {
    it(
      `serves 128 views of 100 linked models of ${fields} fields in 64 MB`,
      async () => {
        const { growth } = await runNode(SMALL_HEAP, '--expose-gc', `${FIXTURES}/linked-models.js`, String(fields));
        expect(growth).toBeLessThan(64_000_000);
      },
      PATIENCE,
    );
  }
});
