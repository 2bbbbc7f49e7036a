import { Exclude, Field, generic, pickOf, Serializable, taggedUnion, typeParam, unionOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, modelOf } from '../../test/testing/models.js';
import { writerOf } from '../../test/testing/serializers.js';

class Staff {
  @Field(String) name = 'Ada';
  @Field(Number) pay = 5;
}
class Excluding extends Staff {
  @Exclude() pay = 5;
}
class Grouping extends Staff {
  @Field(Number, { groups: ['admin'] }) pay = 5;
  @Field(String) own = 'never as a parent';
}
class Retiring extends Staff {
  @Field(Number, { until: '2' }) pay = 5;
}
class Asking extends Staff {
  @Field(Number, { when: (staff) => staff.isOpen }) pay = 5;
  isOpen = false;
}
class Grandchild extends Excluding {}

const PLACES = {
  alone: [Staff, (staff) => staff],
  list: [[Staff], (staff) => [new Staff(), staff].slice(1)],
  field: [modelOf({ staff: Staff }), (staff) => ({ staff })],
  flattened: [modelOf({ staff: { type: Staff, flatten: true } }), (staff) => ({ staff })],
  union: [unionOf(String, Staff), (staff) => staff],
  'tagged union': [modelOf({ staff: taggedUnion('kind', { staff: Staff }) }), (staff) => ({ staff })],
  generic: [generic(modelOf({ item: typeParam('T') }), { T: Staff }), (item) => ({ item })],
  'derived class': [pickOf(Staff, ['name', 'pay']), (staff) => staff],
};

describeOnBothEngines("a subclass's instance under its parent's type", (registry) => {
  for (const [place, [type, put]] of Object.entries(PLACES)) {
    it(`keeps what the subclass hides, in place: ${place}`, () => {
      const mapper = registry().mapper(type, null, { version: '2' });
      expect(mapper.encode(put(new Staff()))).toContain('"pay":5');
      for (const Heir of [Excluding, Grouping, Retiring, Asking, Grandchild]) {
        for (const text of [mapper.encode(put(new Heir())), JSON.stringify(mapper.serialize(put(new Heir())))]) {
          expect(text).toContain('Ada');
          expect(text)
            .withContext(Heir.name)
            .not.toMatch(/pay|own/);
        }
      }
    });
  }

  it('shows the field to those whom both classes admit, whoever asked first', () => {
    const serializer = registry();
    const written = [null, ADMIN, null].map((context) =>
      serializer.mapper(Staff, null, context).serialize(new Grouping()),
    );
    expect(written).toEqual([{ name: 'Ada' }, { name: 'Ada', pay: 5 }, { name: 'Ada' }]);
  });

  it('never shows what the parent hides', () => {
    const Parent = modelOf({ pay: { type: Number, when: () => false } });
    class Child extends Parent {
      @Field(Number, { when: () => true }) pay = 5;
    }
    expect(registry().mapper(Parent).serialize(new Child())).toEqual({});
  });

  it('cannot be patched there', () => {
    for (const Heir of [Excluding, Grouping]) {
      const patched = registry().mapper(Staff).patch(new Heir(), { name: 'Lin', pay: 9 });
      expect([patched.name, patched.pay]).toEqual(['Lin', 5]);
      const team = registry().mapper(PLACES.field[0], null, { unknownKeys: 'error' });
      expect(issuesOf(() => team.patch({ staff: new Heir() }, { staff: { pay: 9 } }))).toEqual([
        'staff.pay: unknown_key',
      ]);
    }
  });

  it("keeps it back under expose: 'all', and behind a serializer that hands the value on", () => {
    @Serializable({ expose: 'all' })
    class Open {
      @Field(Number) pay = 5;
    }
    class Shy extends Open {
      @Exclude() pay = 5;
      @Exclude() hash = 'x';
    }
    expect(registry().mapper(Open).serialize(new Shy())).toEqual({});
    expect(
      registry({ same: writerOf([Staff], (staff) => staff) })
        .mapper(Staff)
        .serialize(new Excluding()),
    ).toEqual({ name: 'Ada' });
  });

  it('is not missed under strict', () => {
    expect(registry({}, { strict: true }).mapper(Staff).serialize(new Excluding())).toEqual({ name: 'Ada' });
  });
});
