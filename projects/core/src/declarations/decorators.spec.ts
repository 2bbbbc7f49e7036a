import 'reflect-metadata';
import { defineModel, Exclude, Field, Serializable } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, instanceOf, modelOf, User } from '../../test/testing/models.js';

describeOnBothEngines('declarations', (registry) => {
  const serializer = registry();

  it('take a type from the compiler where none is given', () => {
    class Post {
      @Field() title: string;
      @Field({ name: 'n' }) likes: number;
      @Field() author: User;
    }
    expect(serializer.deserialize({ title: 'Hi', n: 1, author: { name: 'Ada' } }, Post)).toEqual(
      instanceOf(Post, { title: 'Hi', likes: 1, author: new User() }),
    );
    expect(issuesOf(() => serializer.deserialize({ title: 1, n: '1', author: [] }, Post))).toEqual([
      'title: invalid_type',
      'n: invalid_type',
      'author: invalid_type',
    ]);
  });

  it('are inherited at any distance, with the parent first', () => {
    class Member extends User {}
    class Owner extends Member {
      @Field(Number) shares = 3;
    }
    expect(serializer.encode(new Owner())).toBe('{"name":"Ada","shares":3}');
    expect(serializer.deserialize({ name: 'Ada' }, Member)).toEqual(new Member());
  });

  it('may be changed by a subclass, which leaves its parent and siblings alone', () => {
    class Renamed extends User {
      @Field(String, { name: 'alias' }) override name = 'Ada';
    }
    class Discreet extends User {
      @Exclude() override email = 'ada@example.com';
    }
    expect(serializer.serialize([new Renamed(), new Discreet(), new User()], null, ADMIN)).toEqual([
      { alias: 'Ada', email: 'ada@example.com' },
      { name: 'Ada' },
      { name: 'Ada', email: 'ada@example.com' },
    ]);
    expect(serializer.deserialize({ name: 'Ada', email: 'forged' }, Discreet, null, ADMIN)).toEqual(new Discreet());
  });

  it('let an exclusion win in either order, and in every format', () => {
    class Keys {
      @Exclude() @Field(String) first = 'secret';
      @Field(String, { formats: { old: { exclude: false } } }) @Exclude() second = 'secret';
    }
    expect([null, 'old'].map((format) => serializer.serialize(new Keys(), format))).toEqual([{}, {}]);
  });

  it('come through one mixin on two bases', () => {
    function stamped(Base) {
      class Stamped extends Base {
        @Field(Number) revision = 1;
      }
      return Stamped;
    }
    expect(serializer.serialize([new (stamped(User))(), new (stamped(Object))()])).toEqual([
      { name: 'Ada', revision: 1 },
      { revision: 1 },
    ]);
  });

  it('mix decorators and defineModel in one family', () => {
    const Guest = defineModel(class extends User {}, { naming: 'PascalCase', fields: { email: { exclude: true } } });
    class Visitor extends Guest {
      @Field(Number) visits = 2;
    }
    expect(serializer.serialize(new Visitor(), null, ADMIN)).toEqual({ Name: 'Ada', Visits: 2 });
  });

  it("resolve by their declared name, whatever the constructor's", () => {
    @Serializable({ name: 'Invoice' })
    class a {}
    class b extends a {}
    const named = registry({}, { models: [a, b] });
    expect(named.deserialize({}, 'Invoice').constructor).toBe(a);
    expect(issuesOf(() => named.deserialize({}, 'a'))).toEqual([': unsupported']);
  });

  it('may differ by format in any option, in type, or by exclusion', () => {
    const Item = modelOf({
      id: { type: Number, formats: { old: { type: String, name: 'ID' } } },
      cost: { type: Number, formats: { old: { groups: ['admin'] } } },
      tags: { type: [String], formats: { old: { exclude: true } } },
      note: { type: String, groups: ['admin'], formats: { old: { name: 'memo' } } },
    });
    const [current, old] = [null, 'old'].map((format) => serializer.mapper(Item, format));
    expect(current.serialize({ id: 1, cost: 2, tags: [], note: 'x' })).toEqual({ id: 1, cost: 2, tags: [] });
    expect(old.serialize({ id: '1', cost: 2, tags: [], note: 'x' })).toEqual({ ID: '1' });
    expect({ ...old.deserialize({ ID: '1', cost: 2, tags: [], memo: 'x' }) }).toEqual({ id: '1' });
  });
});
