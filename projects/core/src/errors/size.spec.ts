import { enumOf, recordOf } from 'wireform';
import { z } from 'zod';
import { describeOnBothEngines, errorOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

const bytesOf = ({ message, issues }) => new TextEncoder().encode(JSON.stringify({ message, issues })).length;
const badItems = Array(200).fill('x');

describeOnBothEngines('the size of an error', (registry) => {
  const lists = registry().mapper(recordOf([Number]));

  it('is the same however long a key is', () => {
    const [long, longer] = [1e3, 1e6].map((length) =>
      errorOf(() => lists.deserialize({ ['k'.repeat(length)]: badItems })),
    );
    expect(longer.issues).toEqual(long.issues);
    expect(long.issues.length).toBe(100);
    expect(long.issues[0].path).toEqual([`${'k'.repeat(256)}…`, 0]);
  });

  for (const character of ['k', '\0', '€', '😀']) {
    it(`stays under 100 kB for deep keys of ${JSON.stringify(character)}`, () => {
      const Tree = modelOf({
        next: { type: recordOf(() => Tree), optional: true },
        items: { type: [Number], optional: true },
      });
      for (const depth of [1, 8, 60]) {
        let data = { items: badItems };
        for (let level = 0; level < depth; level++) data = { next: { [character.repeat(5000)]: data } };
        const trees = registry().mapper(Tree);
        expect(bytesOf(errorOf(() => trees.deserialize(data)))).toBeLessThan(100_000);
        expect(bytesOf(trees.salvage(data))).toBeLessThan(100_000);
      }
    });
  }

  it("stays under 100 kB where a schema's message quotes the keys", () => {
    const rows = registry().mapper([modelOf({ extra: { type: Object, validate: z.strictObject({}) } })]);
    const error = errorOf(() => rows.deserialize(Array(100).fill({ extra: { ['k'.repeat(1e4)]: 1 } })));
    expect(bytesOf(error)).toBeLessThan(100_000);
  });

  it('stays under 100 kB where each issue lists a large enum, and counts the issues that it leaves out', () => {
    const codes = enumOf(Array.from({ length: 300 }, (_, index) => `code-${index}`));
    const error = errorOf(() => registry().deserialize(badItems, [codes]));
    expect(bytesOf(error)).toBeLessThan(100_000);
    expect(error.issues[0].params.allowed.length).toBe(300);
    expect(error.message).toMatch(/and 95 more issues/);
  });
});
