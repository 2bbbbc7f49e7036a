import { Exclude, Field, intersectionOf, omitOf, partialOf, pickOf, Serializable } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

@Serializable({ naming: 'snake_case', validate: (user) => user.firstName !== 'root' })
class Member {
  @Field(Number, { only: 'response' }) id;
  @Field(String, { min: 2 }) firstName;
  @Field([String], { optional: true }) tags = ['new'];
  @Field(String, { default: 'en' }) language;
  @Field(String, { groups: ['admin'], when: (member) => member.id > 0 }) email;
  @Exclude() hash;
  @Field(String) get label() {
    return `${this.id}: ${this.firstName}`;
  }
}

describeOnBothEngines('a derived class', (registry) => {
  const row = { id: 1, firstName: 'Ada', email: 'a@example.com', hash: 'x' };

  it('has the picked fields, with their options and a copy of their initial values', () => {
    class Card extends pickOf(Member, ['firstName', 'tags']) {
      @Field(Number) rank;
    }
    const [card, other] = registry().deserialize(Array(2).fill({ id: 1, first_name: 'root', rank: 2 }), [Card]);
    expect(card).toEqual(Object.assign(new Card(), { firstName: 'root', tags: ['new'], rank: 2 }));
    expect(card.tags).not.toBe(other.tags);
    expect(issuesOf(() => registry().deserialize({ first_name: 'A', rank: 1 }, Card))).toEqual([
      'first_name: too_small',
    ]);
  });

  it('lets `when` and getters see the whole source, and keeps groups', () => {
    const Contact = pickOf(Member, ['email', 'label']);
    expect(registry().mapper(Contact).serialize(row)).toEqual({ label: '1: Ada' });
    expect(
      registry()
        .mapper(Contact, null, { groups: ['admin'] })
        .serialize(row).email,
    ).toBe(row.email);
    expect(registry().serialize(new Contact())).toEqual({});
  });

  describe('whose `when` reads a property that it lacks', () => {
    const when = (staff) => !staff.isPrivate;
    const isPrivate = { type: Boolean, optional: true };
    const Staff = modelOf({ isPrivate, pay: { type: Number, when, formats: { old: { when } } } });
    const paid = (Model) => Object.assign(new Model(), { pay: 5 });

    it('is refused, where the field would have shown', () => {
      class Card extends pickOf(Staff, ['pay']) {}
      for (const Model of [Card, omitOf(Staff, ['isPrivate']), partialOf(Card)]) {
        for (const format of [null, 'old']) {
          const { message } = errorOf(() => registry().serialize(paid(Model), format));
          expect(message).toMatch(/^pay: This field's when reads isPrivate, which \w+ lacks/);
        }
      }
    });

    it('is written once it has that property, or a field for it', () => {
      const Pay = pickOf(Staff, ['pay']);
      expect(registry().serialize(Object.assign(paid(Pay), { isPrivate: true }))).toEqual({});
      expect(registry().serialize(paid(intersectionOf(Pay, Staff)))).toEqual({ pay: 5 });
      expect(registry().mapper(Pay).serialize({ pay: 5 })).toEqual({ pay: 5 });
    });
  });

  it("counts a dropped field as excluded, also under expose: 'all'", () => {
    const Open = omitOf(modelOf({ a: Number, b: { type: Number, name: 'B' } }, { expose: 'all' }), ['b']);
    expect({ ...registry().deserialize({ a: 1, b: 2, B: 3, c: 4 }, Open) }).toEqual({ a: 1, c: 4 });
    expect(registry().mapper(Open).serialize({ a: 1, b: 2, c: 4 })).toEqual({ a: 1, c: 4 });
  });

  it('has neither defaults nor initializers once partial, and still its checks', () => {
    expect({ ...registry().deserialize({}, partialOf(Member)) }).toEqual({});
    expect(issuesOf(() => registry().deserialize({ first_name: '' }, partialOf(Member)))).toEqual([
      'first_name: too_small',
    ]);
  });

  it('joins two models with their namings and rules', () => {
    const Both = intersectionOf(Member, modelOf({ pageSize: Number }));
    const data = { id: 1, first_name: 'Ada', pageSize: 5 };
    expect(registry().deserialize(data, Both).pageSize).toBe(5);
    expect(issuesOf(() => registry().deserialize({ ...data, first_name: 'root' }, Both))).toEqual([
      ': failed_validation',
    ]);
  });

  it('joins two parts of one model', () => {
    const Both = intersectionOf(pickOf(Member, ['id']), pickOf(Member, ['id', 'firstName']));
    expect(registry().mapper(Both).serialize(row)).toEqual({ id: 1, first_name: 'Ada' });
  });

  it('names the class and the property that it cannot use', () => {
    expect(() => pickOf(Member, ['nmae'])).toThrowError(/Member\.nmae is no field/);
    expect(() => intersectionOf(Member, modelOf({ email: String }))).toThrowError(
      /Member\.email and .*declared differently/,
    );
    expect(() => intersectionOf(Member, modelOf({ hash: String }))).toThrowError(/Member\.hash/);
  });
});

describeOnBothEngines('a declared getter, for a plain row', (registry) => {
  class Person {
    #nick = 'n';
    @Field(String) first;
    @Field(String) get nick() {
      return this.#nick;
    }
  }
  class Name {
    @Field(String) first;
    @Field(String) get initial() {
      return this.first[0].toUpperCase();
    }
    @Field(String) get short() {
      return `${this.initial}. ${this.last}`;
    }
  }
  const write = (row) => registry().mapper(Name).serialize(row);

  it('runs on the row, unless the row has its own value', () => {
    expect(write({ first: 'ada', last: 'King' })).toEqual({ first: 'ada', initial: 'A', short: 'A. King' });
    expect(write({ first: 'ada', last: 'King', initial: 'Z' }).short).toBe('Z. King');
  });

  it('is left out if it reads what the row lacks', () => {
    expect(write({ first: 'ada' })).toEqual({ first: 'ada', initial: 'A' });
    expect(registry().mapper(Person).serialize({ first: 'ada' })).toEqual({ first: 'ada' });
  });

  it('is an issue if it throws for another reason', () => {
    expect(issuesOf(() => write({ first: '' }))).toEqual(['initial: callback']);
  });
});
