import { defineModel, generic, Serializable, toJsonSchema, typeParam } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf, User, userRow } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines("a registry's plans", (registry) => {
  const roles = Array.from({ length: 8 }, (_, index) => `role${index}`);
  const everyView = Array.from({ length: 256 }, (_, n) => ({ groups: roles.filter((_, bit) => (n >> bit) & 1) }));

  /** A naming runs once for each field whenever its model is planned. */
  function watchedModel(fields) {
    const naming = jasmine.createSpy('naming').and.callFake((property) => property);
    return {
      Model: modelOf(fields, { naming }),
      plannings: () => naming.calls.allArgs().filter(([key]) => key === 'id').length,
    };
  }

  it('split only on the words that a model can reach', () => {
    const serializer = registry();
    const Report = modelOf(Object.fromEntries(roles.map((role) => [role, { type: String, groups: [role] }])));
    const { Model, plannings } = watchedModel({ id: Number, note: { type: String, groups: ['role0'] } });
    for (const view of [...everyView, ...everyView]) {
      serializer.mapper(Report, null, view).serialize({});
      const written = serializer.mapper([Model], null, view).serialize([{ id: 1, note: 'x' }]);
      expect(written).toEqual([view.groups.includes('role0') ? { id: 1, note: 'x' } : { id: 1 }]);
    }
    expect(plannings()).toBe(2);
  });

  it('split on a word that lies behind a field which the first view did not have', () => {
    const serializer = registry();
    const Team = modelOf({ lead: { type: User, groups: ['staff'] } });
    const write = (...groups) => serializer.mapper(Team, null, { groups }).serialize({ lead: userRow() });
    expect([write(), write('admin'), write('staff', 'admin'), write('staff'), write('admin')]).toEqual([
      {},
      {},
      { lead: { name: 'Ada', email: 'ada@example.com' } },
      { lead: { name: 'Ada' } },
      {},
    ]);
  });

  it('split on a word that a model reaches only around a circle', () => {
    const serializer = registry();
    const Post = modelOf({ blog: { type: () => Blog, optional: true } });
    const Blog = modelOf({ post: { type: Post, optional: true }, key: { type: String, groups: ['admin'] } });
    serializer.mapper(Blog, null, { groups: ['admin'] }).serialize({ key: 'x' });
    expect(serializer.mapper(Post).serialize({ blog: { key: 'x' } })).toEqual({ blog: {} });
  });

  it("keep a generic's arguments apart from the bare class, whatever was called before", () => {
    const Page = modelOf({ items: [typeParam('T')] });
    const copying = writerOf([[User], 'Object[]'], function (items, format, context) {
      return this._serializer.after(this).serialize(items, format, { ...context });
    });
    const serializer = registry({ copying });
    serializer.mapper(Page).serialize({ items: [new User()] });
    expect(serializer.mapper(generic(Page, { T: User })).serialize({ items: [userRow()] })).toEqual({
      items: [{ name: 'Ada' }],
    });
  });

  it('keep nothing of a type that could not be planned', () => {
    const serializer = registry();
    const Broken = modelOf({ owner: () => Owner, tags: Array });
    const Owner = modelOf({ broken: Broken });
    for (const type of [Owner, Broken, Owner]) {
      expect(() => serializer.deserialize({}, type)).toThrowError(/needs the type of its items/);
    }
  });

  for (const shape of ['ring', 'chain']) {
    it(`hold a ${shape} of 2,000 models`, () => {
      const models = Array.from({ length: 2000 }, () => class {});
      models.forEach((model, index) => {
        const next = models[index + 1] ?? (shape === 'ring' ? models[0] : String);
        Serializable({ name: `Model${index}` })(model);
        defineModel(model, { fields: { id: Number, next: { type: next, optional: true } } });
      });
      const mapper = registry().mapper(models[0]);
      const data = models.slice(0, 100).reduce((next, _, id) => (next ? { id, next } : { id }), undefined);
      expect(JSON.parse(mapper.encode(mapper.deserialize(data)))).toEqual(data);
      expect(issuesOf(() => mapper.deserialize({ id: 1, next: {} }))).toEqual(['next.id: missing']);
      expect(Object.keys(toJsonSchema(mapper).$defs).length).toBe(2000);
    });
  }
});
