import { Field, omitOf, partialOf, pickOf, recordOf, taggedUnion } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';

class Profile {
  @Field(String) visibility;
  @Field(String, { when: (profile) => !profile.isPrivate }) email;
  @Field(String, { when: (profile, { context }) => !profile.blocks(context?.viewer) }) phone;

  get isPrivate() {
    return this.visibility === 'private';
  }

  blocks(viewer) {
    return this.blocked.includes(viewer);
  }
}

describeOnBothEngines('`when` on a row', (registry) => {
  const write = (type, value, context = null, options = {}) => {
    const mapper = registry({}, options).mapper(type, null, context);
    expect(JSON.parse(mapper.encode(value))).toEqual(mapper.serialize(value));
    return mapper.serialize(value);
  };
  const row = { visibility: 'private', blocked: ['eve'], email: 'a@example.com', phone: '555' };

  it("has the class's getters and methods", () => {
    expect(write(Profile, row, { viewer: 'eve' })).toEqual({ visibility: 'private' });
    expect(Object.keys(write(Profile, { ...row, visibility: 'public' }, { viewer: 'bob' }))).toEqual([
      'visibility',
      'email',
      'phone',
    ]);
  });

  it('has them under a derived class too, and on a frozen row', () => {
    for (const Derived of [omitOf(Profile, ['visibility']), pickOf(partialOf(Profile), ['email'])]) {
      expect(write(Derived, Object.freeze({ ...row })).email).toBeUndefined();
      expect(write(Derived, { ...row, visibility: 'public' }).email).toBe(row.email);
    }
  });

  it('has the getters of a class that extends a derived one', () => {
    const Base = modelOf({ level: Number, pay: { type: Number, when: (staff) => !staff.isSenior } });
    class Card extends pickOf(Base, ['pay']) {
      get isSenior() {
        return this.level > 3;
      }
    }
    expect([4, 2].map((level) => write(Card, { level, pay: 5 }))).toEqual([{}, { pay: 5 }]);
  });

  it('withholds the field where a getter needs a column that was not selected', () => {
    expect(write(Profile, { email: row.email, phone: row.phone })).toEqual({});
    expect(write(Profile, instanceOf(Profile, { email: row.email, blocked: [] }))).toEqual({});
  });

  describe('that reads a column which was not selected', () => {
    const modelWith = (hideEmail, when = (member) => !member.hideEmail) =>
      modelOf({ ...(hideEmail && { hideEmail }), email: { type: String, when } });
    const partial = { email: 'a@example.com' };
    const strictly = (Model, value) => write(Model, value, { incomplete: true }, { strict: true });

    it('withholds the field if that is required, in the view or not', () => {
      for (const hideEmail of [Boolean, { type: Boolean, groups: ['admin'] }, { type: Boolean, default: false }]) {
        const Member = modelWith(hideEmail);
        for (const source of [partial, { ...partial, hideEmail: undefined }, instanceOf(Member, partial)]) {
          expect(write(Member, source)).toEqual({});
        }
        expect(write(Member, { ...partial, hideEmail: false }).email).toBe(partial.email);
      }
    });

    it('withholds it however the column is read', () => {
      for (const when of [({ hideEmail }) => !hideEmail, (member) => !{ ...member }.hideEmail]) {
        expect(write(modelWith(Boolean, when), partial)).toEqual({});
      }
    });

    it('shows it if that is optional, and if no field at all unless the registry is strict', () => {
      const Optional = modelWith({ type: Boolean, optional: true });
      expect([write(Optional, partial), strictly(Optional, partial)]).toEqual([partial, partial]);
      const Undeclared = modelWith(undefined);
      expect(write(Undeclared, partial)).toEqual(partial);
      expect([partial, instanceOf(Undeclared, partial)].map((source) => strictly(Undeclared, source))).toEqual([
        {},
        {},
      ]);
      expect(strictly(Undeclared, { ...partial, hideEmail: false })).toEqual(partial);
    });

    it('goes by the initial value of an optional one, as an instance does', () => {
      class Member {
        @Field(Boolean, { optional: true }) hideEmail = true;
        @Field(String, { when: (member) => !member.hideEmail }) email;
      }
      expect(write(Member, partial)).toEqual({});
    });
  });

  it('sees nested rows as instances too, in any container', () => {
    const Tagged = taggedUnion('kind', { profile: Profile });
    const places = [
      [Profile, (inner) => inner, (held) => held],
      [[Profile], (inner) => [inner], (held) => held[0]],
      [recordOf(Profile), (inner) => ({ main: inner }), (held) => held.main],
      [Tagged, (inner) => ({ kind: 'profile', ...inner }), (held) => held],
    ];
    for (const [type, put, get] of places) {
      const Post = modelOf({
        author: { type, groups: ['admin'] },
        place: { type: String, when: (post) => !get(post.author).isPrivate },
      });
      const written = (author) => write(Post, instanceOf(Post, { author: put(author), place: 'Oslo' }));
      expect([row, { email: row.email }, { ...row, visibility: 'public' }].map(written)).toEqual([
        {},
        {},
        { place: 'Oslo' },
      ]);
    }
  });

  it('is given the very source if that is whole, once', () => {
    const seen = [];
    const Team = modelOf({ name: String });
    const Member = modelOf({ team: Team, email: { type: String, when: (member) => seen.push(member) } });
    const sources = [{ team: { name: 'A' }, email: 'a' }, instanceOf(Member, { team: { name: 'A' }, email: 'a' })];
    registry().mapper([Member]).serialize(sources);
    expect(seen.length).toBe(2);
    expect(seen.every((source, index) => source === sources[index])).toBeTrue();
  });

  it('looks at each object of a graph once, however many lead to it', () => {
    let reads = 0;
    class Author {
      @Field([() => Post], { groups: ['admin'] }) posts;
    }
    class Post {
      @Field(Author, { groups: ['admin'] }) author;
      @Field(String, { when: () => true }) title;
    }
    const posts = [];
    const author = Object.defineProperty({}, 'posts', { get: () => (reads++, posts) });
    for (let index = 0; index < 50; index++) posts.push({ author, title: 'A' });
    expect(registry().mapper([Post]).serialize(posts).length).toBe(50);
    expect(reads).toBe(1);
  });

  describe('on an instance with private state', () => {
    const secrets = new WeakMap();
    class Vault {
      #isLocked;
      @Field(String) owner;
      @Field(String, { when: (vault) => !vault.isLocked }) code = '1234';
      @Field(String, { when: (vault) => !vault.isSecret() }) place = 'attic';

      constructor(isHidden) {
        this.#isLocked = isHidden;
        secrets.set(this, isHidden);
      }
      get isLocked() {
        return this.#isLocked;
      }
      isSecret() {
        return secrets.get(this);
      }
    }

    it('goes by that state, under strict too', () => {
      const [open, shut] = [false, true].map((isHidden) => Object.assign(new Vault(isHidden), { owner: 'Ada' }));
      expect(write(Vault, open, null, { strict: true })).toEqual({ owner: 'Ada', code: '1234', place: 'attic' });
      expect(write(Vault, shut, null, { strict: true })).toEqual({ owner: 'Ada' });
      expect(write(Vault, new Vault(true))).toEqual({});
    });

    it('is an issue for a row, which has none', () => {
      expect(issuesOf(() => write(Vault, { owner: 'Ada', code: '1234' }))).toEqual(['code: callback']);
    });
  });
});

describeOnBothEngines('a writing hook on a row', (registry) => {
  class Card {
    @Field(String) level;
    @Field(String, { afterSerialize: (number, { instance }) => (instance.isSecret ? '****' : number) }) number;

    get isSecret() {
      return this.level === 'secret';
    }
  }

  it("has the class's getters, and gives nothing if one needs what the row lacks", () => {
    const rows = [{ level: 'secret', number: '4111' }, { level: 'open', number: '4111' }, { number: '4111' }];
    const written = registry().mapper([Card]).serialize(rows);
    expect(written.map((card) => card.number)).toEqual(['****', '4111', undefined]);
  });

  it('gives nothing under strict if it reads a required column that was not selected', () => {
    const beforeSerialize = (number, { instance }) => (instance.isSecret ? '****' : number);
    const Plain = modelOf({ isSecret: Boolean, number: { type: String, beforeSerialize } });
    const mapper = registry({}, { strict: true }).mapper(Plain, null, { incomplete: true });
    expect(mapper.serialize({ number: '4111' })).toEqual({});
    expect(mapper.serialize({ isSecret: false, number: '4111' }).number).toBe('4111');
  });
});
