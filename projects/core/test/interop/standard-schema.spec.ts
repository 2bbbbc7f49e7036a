import * as v from 'valibot';
import { z } from 'zod';
import { describeOnBothEngines, errorOf, issuesOf } from '../testing/engines.js';
import { modelOf, refusalOf } from '../testing/models.js';

const LIBRARIES = {
  zod: {
    email: z.email(),
    ownMessage: z.string().min(8, 'Use eight characters.'),
    nested: z.object({ sizes: z.array(z.number()) }),
    recent: z.date().min(new Date('2020-01-01')),
    trimmed: z.string().trim().pipe(z.email()),
    async: z.string().refine(async () => false),
  },
  valibot: {
    email: v.pipe(v.string(), v.email()),
    ownMessage: v.pipe(v.string(), v.minLength(8, 'Use eight characters.')),
    nested: v.object({ sizes: v.array(v.number()) }),
    recent: v.pipe(v.date(), v.minValue(new Date('2020-01-01'))),
    trimmed: v.pipe(v.string(), v.trim(), v.email()),
    async: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => false),
    ),
  },
};

for (const [library, schemas] of Object.entries(LIBRARIES)) {
  describeOnBothEngines(`validate with ${library}`, (registry) => {
    const read = (type, validate, value) =>
      registry().deserialize({ value }, modelOf({ value: { type, validate } })).value;

    it('passes a sound value, and does not transform it', () => {
      expect(read(String, schemas.trimmed, ' ada@example.com ')).toBe(' ada@example.com ');
    });

    it("keeps the schema's message", () => {
      expect(errorOf(() => read(String, schemas.ownMessage, 'pw')).issues).toEqual([
        { code: 'failed_validation', path: ['value'], message: 'Use eight characters.' },
      ]);
    });

    it("puts the schema's path below the field's", () => {
      expect(errorOf(() => read(Object, schemas.nested, { sizes: [1, 'x'] })).issues[0].path).toEqual([
        'value',
        'sizes',
        1,
      ]);
    });

    it('checks the converted value', () => {
      expect(read(Date, schemas.recent, '2024-01-01')).toEqual(new Date('2024-01-01'));
      expect(issuesOf(() => read(Date, schemas.recent, '1977-04-02'))).toEqual(['value: failed_validation']);
    });

    it('keeps the input out of its messages', () => {
      expect(errorOf(() => read(String, schemas.email, 'hunter2')).message).not.toContain('hunter2');
      expect(errorOf(() => read(Object, schemas.nested, { sizes: ['pw'] })).message).not.toContain('pw');
    });

    it('keeps a transformed input and a date out of them too', () => {
      expect(errorOf(() => read(String, schemas.trimmed, ' hunter2 ')).message).not.toContain('hunter2');
      expect(errorOf(() => read(Date, schemas.recent, '1977-04-02')).message).not.toContain('1977');
    });

    it('refuses a schema that is async', () => {
      expect(refusalOf(() => read(String, schemas.async, 'x'))).toMatch(
        /^Model.value has a schema to validate that is async/,
      );
    });
  });
}
