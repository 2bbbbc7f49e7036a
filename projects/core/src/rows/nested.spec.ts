import { Field, nullable, partialOf, pickOf, recordOf, setOf, taggedUnion, tupleOf, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf } from '../../test/testing/models.js';

class Org {
  @Field(String) name;
  @Field(String, { groups: ['admin'] }) visibility;

  get isPrivate() {
    return this.visibility === 'private';
  }
}

const STRICT = { strict: true };
const open = { name: 'Acme', visibility: 'public' };
const closed = { name: 'Acme', visibility: 'private' };
const stored = (row) => JSON.parse(JSON.stringify(row));

describeOnBothEngines('A row inside a row', (registry) => {
  const write = (type, value, options = {}) => registry({}, options).mapper(type).serialize(value);
  const unlessPrivate = { type: String, when: ({ org }) => !org.isPrivate };

  it('lends `when` the getters of the class that its type was picked from', () => {
    const Member = modelOf({ org: { type: pickOf(Org, ['name']) }, email: unlessPrivate });
    expect(write(Member, { org: open, email: 'a' })).toEqual({ org: { name: 'Acme' }, email: 'a' });
    expect(write(Member, { org: closed, email: 'a' })).toEqual({ org: { name: 'Acme' } });
    expect(write(Member, { org: { name: 'Acme' }, email: 'a' })).toEqual({ org: { name: 'Acme' } });
  });

  it('has a gap where partialOf has made a required column optional', () => {
    const email = { type: String, when: ({ org }) => org.visibility !== 'private' };
    const Member = modelOf({ org: { type: partialOf(Org) }, email });
    expect(write(Member, { org: {}, email: 'a' })).toEqual({ org: {} });
  });

  it('withholds under strict what rests on a gap in a relation that is no field', () => {
    const Member = modelOf({
      email: unlessPrivate,
      phone: { type: String, when: ({ bans }) => !bans.some((ban) => ban.isActive) },
    });
    const row = { email: 'a', phone: '5' };
    expect(write(Member, { ...row, org: { isPrivate: false }, bans: [{ isActive: false }] }, STRICT)).toEqual(row);
    expect(write(Member, { ...row, org: closed, bans: [{ id: 1 }] }, STRICT)).toEqual({});
  });

  it('lends a hook its getters under strict, and notices its gaps', () => {
    const Member = modelOf({
      org: { type: Org, beforeSerialize: (org) => (org.isPrivate ? undefined : org) },
      email: { type: String, afterSerialize: (email, { instance }) => (instance.org.isPrivate ? '***' : email) },
    });
    expect(write(Member, { org: open, email: 'a' }, STRICT)).toEqual({ org: { name: 'Acme' }, email: 'a' });
    expect(write(Member, { org: closed, email: 'a' }, STRICT)).toEqual({ email: '***' });
    expect(write(Member, { org: { name: 'Acme' }, email: 'a' }, STRICT)).toEqual({});
  });

  it('keeps its declared type when a hook hands it back in a wrapper', () => {
    const afterSerialize = (_, { instance }) => ({ first: instance.orgs[0], all: new Set(instance.orgs) });
    const Member = modelOf({ orgs: { type: [pickOf(Org, [])], afterSerialize } });
    expect(write(Member, { orgs: [closed] }, STRICT)).toEqual({ orgs: { first: {}, all: [{}] } });
  });
});

describeOnBothEngines('A column with coerce', (registry) => {
  const Embargo = modelOf({ until: { type: Date } });
  const isOver = (date) => !(date > new Date('2024-01-01'));
  const Report = modelOf({
    embargo: { type: Embargo, coerce: true, groups: ['admin'] },
    holds: { type: [Date], coerce: true, groups: ['admin'] },
    isDraft: { type: Boolean, coerce: true, groups: ['admin'] },
    text: {
      type: String,
      when: ({ embargo, holds, isDraft }) => isOver(embargo.until) && holds.every(isOver) && isDraft !== true,
    },
  });
  const [past, future] = ['2020-01-01T00:00:00Z', '2030-01-01T00:00:00Z'];

  it('has its declared type for `when`', () => {
    const row = { embargo: { until: past }, holds: [past], isDraft: 0, text: 'a' };
    const write = (changes) =>
      registry()
        .mapper(Report)
        .serialize({ ...row, ...changes });
    expect(write({})).toEqual({ text: 'a' });
    for (const changes of [{ embargo: { until: future } }, { holds: [future] }, { isDraft: 1 }, { isDraft: 't' }]) {
      expect(write(changes)).toEqual({});
    }
  });

  it('has it for a rule in a patch', () => {
    const amount = { type: Number, coerce: true };
    const Range = modelOf({ low: amount, high: amount }, { validate: ({ low, high }) => low <= high });
    const patch = (row) => registry().mapper(Range).patch(row, {});
    expect(patch({ low: '9', high: '10' })).toEqual({ low: '9', high: '10' });
    expect(issuesOf(() => patch({ low: '10', high: '9' }))).toEqual([': failed_validation']);
  });
});

describeOnBothEngines('A JSON column', (registry) => {
  const Pet = taggedUnion('kind', {
    cat: modelOf({ lives: { type: Number } }),
    dog: modelOf({ bark: { type: String } }),
  });
  const Owner = modelOf({ pet: { type: Pet, nullable: true }, pets: { type: [Pet] } });
  const dog = { kind: 'dog', bark: 'woof' };
  const body = { pet: dog, pets: [dog] };

  it('keeps the tag of a member that a patch or a partial body has made', () => {
    const owners = registry().mapper(Owner);
    for (const pet of [null, { kind: 'cat', lives: 9 }]) {
      expect(stored(owners.patch({ pet, pets: [] }, body))).toEqual(body);
    }
    const ofMapper = registry().mapper(modelOf({ pet: { type: registry().mapper(Pet), nullable: true } }));
    expect(stored(ofMapper.patch({ pet: null }, { pet: dog }))).toEqual({ pet: dog });
    expect(stored(owners.partial().deserialize(body))).toEqual(body);
  });

  it('is not given an instance whose #private field it would lose, under strict', () => {
    class Vault {
      #pin;
      @Field(String) get pin() {
        return this.#pin;
      }
      set pin(pin) {
        this.#pin = pin;
      }
    }
    const banks = registry({}, STRICT).mapper(
      modelOf({ vault: { type: Vault, nullable: true }, more: { type: [Vault] } }),
    );
    const row = { vault: null, more: [] };
    expect(issuesOf(() => banks.patch(row, { vault: { pin: '1' } }))).toEqual(['vault: unsupported']);
    expect(issuesOf(() => banks.patch(row, { more: [{ pin: '1' }] }))).toEqual(['more: unsupported']);
    expect(row).toEqual({ vault: null, more: [] });
    expect(banks.patch({ vault: { pin: '0' }, more: [] }, { vault: { pin: '1' } }).vault).toEqual({ pin: '1' });
  });

  it('gets what a tidying setter has made of the value', () => {
    class Contact {
      @Field(String) get email() {
        return this._email;
      }
      set email(email) {
        this._email = email.toLowerCase();
      }
    }
    expect(registry().mapper(Contact).patch({ email: 'a@x' }, { email: 'B@X' })).toEqual({ email: 'b@x' });
  });
});

describeOnBothEngines("A subclass that gives a field another type, under its parent's type", (registry) => {
  class Profile {
    @Field(String) nick;
    @Field(String) phone;
    @Field(() => Profile, { optional: true }) friend;
  }
  class Discreet extends Profile {
    @Field(String, { groups: ['admin'] }) phone;
    @Field(() => Discreet, { optional: true }) friend;
    @Field(String) extra;
  }
  const profile = { nick: 'a', phone: '5', extra: 'x' };

  function heirWith(parentType, heirType, value) {
    const Parent = modelOf({ held: { type: parentType } });
    class Heir extends Parent {
      @Field(heirType) held;
    }
    return [registry().mapper(Parent), instanceOf(Heir, { held: value })];
  }

  it('shows only what both types show', () => {
    for (const Narrow of [Discreet, pickOf(Profile, ['nick']), modelOf({ nick: { type: String } })]) {
      const [one, heir] = heirWith(Profile, Narrow, profile);
      expect(one.serialize(heir)).toEqual({ held: { nick: 'a' } });
      const [many, ofMany] = heirWith([Profile], () => [Narrow], [profile]);
      expect(many.serialize(ofMany)).toEqual({ held: [{ nick: 'a' }] });
    }
  });

  it('does so at every depth, and in place of Object', () => {
    const [parents, heir] = heirWith(Profile, Discreet, { ...profile, friend: profile });
    expect(parents.serialize(heir)).toEqual({ held: { nick: 'a', friend: { nick: 'a' } } });
    const [untyped, typed] = heirWith(Object, Discreet, profile);
    expect(untyped.serialize(typed)).toEqual({ held: { nick: 'a', extra: 'x' } });
  });

  it('lets a patch set only what both types take', () => {
    const [parents, heir] = heirWith(Profile, Discreet, profile);
    expect(parents.patch(heir, { held: { nick: 'b', phone: '6', extra: 'y' } }).held).toEqual({
      ...profile,
      nick: 'b',
    });
  });

  it('does so inside any container', () => {
    const nick = { nick: 'a' };
    const Other = modelOf({ id: Number });
    const cases = [
      [nullable, profile, nick],
      [recordOf, { a: profile }, { a: nick }],
      [setOf, new Set([profile]), [nick]],
      [(type) => tupleOf(String, type), ['x', profile], ['x', nick]],
      [(type) => unionOf(String, type), profile, nick],
      [(type) => taggedUnion('kind', { a: type, b: Other }), { ...profile, kind: 'a' }, { ...nick, kind: 'a' }],
    ];
    for (const [around, value, held] of cases) {
      const [parents, heir] = heirWith(around(Profile), around(Discreet), value);
      expect(parents.serialize(heir)).toEqual({ held });
    }
  });

  it('withholds a field that has another mapper for its type', () => {
    const [parents, heir] = heirWith(registry().mapper(Profile), registry().mapper(Discreet), profile);
    expect(parents.serialize(heir)).toEqual({});
  });

  it('withholds under strict a field that has a writing hook of its own', () => {
    class Masked extends Profile {
      @Field(String, { afterSerialize: () => '***' }) phone;
    }
    expect(registry({}, STRICT).mapper(Profile).serialize(instanceOf(Masked, profile))).toEqual({ nick: 'a' });
  });
});
