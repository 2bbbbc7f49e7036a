import { Field, integer, intersectionOf, omitOf, partialOf, pickOf, Serializable, toJsonSchema } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf, refusalOf } from '../../test/testing/models.js';

const self = { row: (member) => member.id, viewer: (viewer) => viewer.userId };

@Serializable({ grants: { self } })
class Member {
  @Field(integer, { only: 'response' }) id;
  @Field(String) name;
  @Field(String, { groups: ['admin', 'self'] }) email;
  @Field(() => Member, { optional: true }) mentor;
}

const member = (id, more = {}) => ({ id, name: `N${id}`, email: `${id}@x`, ...more });
const seen = (id) => ({ id, name: `N${id}` });

for (const strict of [false, true]) {
  describeOnBothEngines(`A grant${strict ? ', under strict,' : ''}`, (registry) => {
    const mapperFor = (type, context) => registry({}, { strict }).mapper(type, null, context);
    const write = (type, value, context) => {
      const mapper = mapperFor(type, context);
      expect(JSON.parse(mapper.encode(value))).toEqual(mapper.serialize(value));
      return mapper.serialize(value);
    };

    it("shows its group's fields of the viewer's own rows and instances", () => {
      for (const make of [member, (id) => instanceOf(Member, member(id))]) {
        expect(write([Member], [make(1), make(2)], { userId: 2 })).toEqual([seen(1), member(2)]);
        expect(write([Member], [make(1)], { groups: ['admin'] })).toEqual([member(1)]);
      }
    });

    it('holds for one object, and not for those in it', () => {
      const value = member(1, { mentor: member(2, { mentor: member(1) }) });
      expect(write(Member, value, { userId: 1 })).toEqual({ ...member(1), mentor: { ...seen(2), mentor: member(1) } });
    });

    it('gives nothing for a missing login, a missing column, or values that only look alike', () => {
      const Note = modelOf(
        {
          ownerId: { type: Object, optional: true, exclude: true },
          text: { type: String, groups: ['own'] },
          n: Number,
        },
        { grants: { own: { row: (note) => note.ownerId, viewer: (viewer) => viewer.userId } } },
      );
      const pairs = [
        [undefined, undefined],
        [null, null],
        [NaN, NaN],
        [[null], [null]],
        [[NaN], NaN],
        [1, '1'],
        [[], []],
      ];
      for (const [ownerId, userId] of pairs) {
        expect(write(Note, { ownerId, text: 'a', n: 1 }, { userId })).toEqual({ n: 1 });
      }
      expect(write(Member, member(1), null)).toEqual(seen(1));
    });

    it('matches one item of a list or a set, and one of several grants', () => {
      const team = { row: (doc) => doc.teamIds, viewer: (viewer) => viewer.teamIds };
      const Doc = modelOf({ id: Number, text: { type: String, groups: ['crew'] } }, { grants: { crew: [self, team] } });
      const doc = { id: 1, teamIds: [5, 6], text: 'a' };
      for (const viewer of [{ userId: 1 }, { teamIds: 6 }, { teamIds: [9, 5] }, { teamIds: new Set([6]) }]) {
        expect(write(Doc, doc, viewer).text).toBe('a');
      }
      expect(write(Doc, doc, { userId: 2, teamIds: [7] })).toEqual({ id: 1 });
    });

    it('leaves every other condition in force', () => {
      const fields = {
        id: Number,
        old: { type: String, groups: ['self'], until: '2' },
        shy: { type: String, groups: ['self'], when: ({ id }) => id > 1 },
      };
      const Guarded = modelOf(fields, { grants: { self } });
      expect(write(Guarded, { id: 1, old: 'a', shy: 'b' }, { userId: 1, version: '2' })).toEqual({ id: 1 });
    });

    it('stays with subclasses and derived classes, and in an intersection with its own fields', () => {
      class Pro extends Member {
        @Field(String, { groups: ['self'] }) card;
      }
      const Other = modelOf({ card: { type: String, groups: ['self'] } });
      const row = member(1, { card: 'c' });
      const keysOf = (type, userId) => Object.keys(write(type, row, { userId }));
      expect(keysOf(Pro, 1)).toEqual(['id', 'name', 'email', 'card']);
      for (const Derived of [
        pickOf(Member, ['email']),
        omitOf(Member, ['id']),
        partialOf(Member),
        intersectionOf(Member, Other),
      ]) {
        expect([keysOf(Derived, 1).includes('email'), keysOf(Derived, 2).includes('email')]).toEqual([true, false]);
        expect(keysOf(Derived, 1)).not.toContain('card');
      }
    });

    it('lets a patch set its fields where the stored object is the viewer’s', () => {
      const patch = (stored, data, context) => mapperFor(Member, context).patch(stored, data);
      const data = { email: 'new', mentor: { email: 'new' } };
      const stored = () => member(1, { mentor: member(2) });
      expect(patch(stored(), data, { userId: 1 })).toEqual(member(1, { email: 'new', mentor: member(2) }));
      expect(patch(stored(), data, { userId: 2 })).toEqual(member(1, { mentor: member(2, { email: 'new' }) }));
      const refused = () => patch(member(1), { email: 'new' }, { userId: 2, unknownKeys: 'error' });
      expect(issuesOf(refused)).toEqual(['email: unknown_key']);
    });

    it('goes by the object as it was before the patch, and gives nothing for a new one', () => {
      const fields = { id: Number, text: { type: String, groups: ['self'], optional: true } };
      const Note = modelOf(fields, { grants: { self } });
      const mine = { id: 1, text: 'a' };
      const notes = mapperFor(Note, { userId: 1 });
      expect(notes.patch({ id: 2 }, mine)).toEqual({ id: 1 });
      expect([notes.deserialize(mine).text, notes.partial().deserialize(mine).text]).toEqual([undefined, undefined]);

      const Box = modelOf({ one: { type: Note, nullable: true }, many: [Note] });
      const box = mapperFor(Box, { userId: 1 }).patch({ one: null, many: [{ id: 1 }] }, { one: mine, many: [mine] });
      expect([box.one.text, box.many[0].text]).toEqual([undefined, undefined]);
    });

    it('makes its fields optional in the schema of what is written', () => {
      const { properties, required } = toJsonSchema(mapperFor(Member, {})).$defs.Member;
      expect([Object.keys(properties), required]).toEqual([
        ['id', 'name', 'email', 'mentor'],
        ['id', 'name'],
      ]);
    });

    it('is an issue if it throws or is async', () => {
      const failing = [() => JSON.parse('{'), async () => 1];
      const codes = failing.flatMap((viewer) => {
        const Note = modelOf(
          { id: Number, text: { type: String, groups: ['self'] } },
          { grants: { self: { ...self, viewer } } },
        );
        return issuesOf(() => mapperFor(Note, {}).serialize({ id: 1, text: 'a' }));
      });
      expect(codes).toEqual(['text: callback', 'text: promise']);
    });

    it('is refused where it is malformed, or its model is flattened', () => {
      const use = (Model) => () => mapperFor(Model, {}).serialize({});
      for (const grants of [{ self: { row: self.row } }, { self: { ...self, when: () => false } }, [self]]) {
        expect(refusalOf(() => use(modelOf({ id: Number }, { grants }))())).toContain('needs its grants by group');
      }
      expect(refusalOf(use(modelOf({ member: { type: Member, flatten: true } })))).toContain('its model has grants');
    });
  });
}
