import {
  AbstractSerializer,
  Field,
  generic,
  mapOf,
  SerializerAware,
  SerializerFactory,
  SerializerInterface,
  typeParam,
} from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf, refusalOf, User, userRow } from '../../test/testing/models.js';

class ClaimsAll extends AbstractSerializer {
  supportsSerialize() {
    return true;
  }
  supportsDeserialize() {
    return true;
  }
}

describe('an AbstractSerializer', () => {
  it('returns its data unchanged', () => {
    const data = {};
    expect(new AbstractSerializer().serialize(data)).toBe(data);
    expect(new AbstractSerializer().deserialize(data, 'Note')).toBe(data);
  });

  it('has the registry that it was last put in', () => {
    const claimsAll = new ClaimsAll();
    SerializerFactory({ claimsAll });
    const later = SerializerFactory({ claimsAll });
    expect(claimsAll._serializer).toBe(later);
    expect(claimsAll).toBeInstanceOf(SerializerAware);
  });

  it('keeps a _serializer of its own, and may be frozen', () => {
    class WithField extends AbstractSerializer {
      _serializer = 'own';
    }
    class WithGetter extends AbstractSerializer {
      get _serializer() {
        return 'own';
      }
    }
    const all = { field: new WithField(), getter: new WithGetter(), frozen: Object.freeze(new ClaimsAll()) };
    SerializerFactory(all);
    expect(Object.values(all).map(({ _serializer }) => _serializer)).toEqual(['own', 'own', undefined]);
  });
});

for (const builtIns of [true, false]) {
  describeOnBothEngines(`an AbstractSerializer that only claims, with builtIns: ${builtIns}`, (registry) => {
    const serializer = registry({ ClaimsAll: new ClaimsAll() }, { builtIns });

    class Account {
      @Field(Number, { only: 'response' }) id = 1;
      @Field(String) name = 'Ada';
      @Field(Date, { optional: true }) since;
    }

    it('passes data for which no type is declared', () => {
      const data = [{ text: 'Hello' }];
      expect(serializer.deserialize(data, 'Note')).toBe(data);
      expect(serializer.deserialize(data, 'Note[]')).toBe(data);
      expect(serializer.deserialize(null, 'string')).toBeNull();
      expect(serializer.serialize(data)).toEqual(data);
    });

    it('passes a primitive that another serializer asks for', () => {
      class NameReader extends SerializerAware {
        supportsDeserialize = (_data, className) => className === 'Name';
        deserialize = ({ first }) => [this._serializer.deserialize(first, 'string')];
      }
      const names = registry({ NameReader: new NameReader(), ClaimsAll: new ClaimsAll() }, { builtIns });
      expect(names.deserialize({ first: null }, 'Name')).toEqual([null]);
    });

    it('writes a row by its declaration, wherever it lies', () => {
      const Page = modelOf({ items: [typeParam('T')] });
      const ada = { name: 'Ada' };
      expect(serializer.mapper(User).serialize(userRow())).toEqual(ada);
      expect(serializer.mapper(mapOf(String, User)).serialize(new Map([['a', userRow()]]))).toEqual({ a: ada });
      expect(serializer.mapper(generic(Page, { T: User })).serialize({ items: [userRow()] })).toEqual({ items: [ada] });
      expect(serializer.serialize({ at: new Date(0), by: new User() })).toEqual({
        at: '1970-01-01T00:00:00.000Z',
        by: ada,
      });
    });

    it('reads and patches a model by its declaration', () => {
      const body = { id: 9, name: 'Lin', since: '1970-01-01', isAdmin: true };
      const expected = instanceOf(Account, { name: 'Lin', since: new Date(0) });
      expect(serializer.deserialize([body], [Account], null, { request: true })).toEqual([expected]);
      expect(serializer.mapper(Account).patch(new Account(), body)).toEqual(expected);
    });

    it("still checks a model's fields", () => {
      const { serialize, deserialize } = serializer.mapper(Account);
      expect(issuesOf(() => deserialize({ id: '1', name: null }))).toEqual(['id: invalid_type', 'name: invalid_type']);
      expect(issuesOf(() => serialize({ id: '1', name: 'Ada' }))).toEqual(['id: invalid_type']);
    });
  });
}

describe('a registry', () => {
  it('is a SerializerInterface that lists its serializers', () => {
    const claimsAll = new ClaimsAll();
    expect(SerializerFactory()).toBeInstanceOf(SerializerInterface);
    expect(SerializerFactory({ claimsAll })._serializers).toEqual(new Map([['claimsAll', claimsAll]]));
  });

  it('supports nothing for what is no type', () => {
    const claimsAll = new ClaimsAll();
    const serializer = SerializerFactory({ claimsAll });
    for (const type of [{}, new User(), 7, null, undefined]) {
      expect(serializer.supportsDeserialize('x', type)).toBeFalse();
      expect(serializer.after(claimsAll).supportsDeserialize('x', type)).toBeFalse();
    }
  });

  it('still refuses a faulty declaration when it is asked for support', () => {
    expect(refusalOf(() => SerializerFactory().supportsDeserialize({}, modelOf({ tags: Array })))).toContain(
      'Model.tags',
    );
  });
});
