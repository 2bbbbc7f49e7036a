import { Exclude, Field, InvalidArgumentError, mapOf, recordOf, Serializable } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf, User } from '../../test/testing/models.js';

const STRICT = { unknownKeys: 'error' };
const PROTOTYPE_KEYS = '{"__proto__":{"isAdmin":true},"constructor":{"prototype":{"isAdmin":true}},"toString":1}';

describeOnBothEngines('reading a model', (registry) => {
  const serializer = registry();

  it('ignores keys outside the view, or reports them', () => {
    const body = { name: 'Ada', email: 'forged', passwordHash: 'forged' };
    expect(serializer.deserialize(body, User)).toEqual(new User());
    expect(issuesOf(() => serializer.deserialize([body], [User], null, STRICT))).toEqual([
      '0.email: unknown_key',
      '0.passwordHash: unknown_key',
    ]);
  });

  it('knows aliases and nested paths when it reports unknown keys', () => {
    const Order = modelOf({ city: { type: String, name: ['ship', 'city'] }, id: { type: Number, aliases: ['no'] } });
    expect(
      issuesOf(() => serializer.deserialize({ no: 1, ship: { city: 'Oslo', by: 'air' } }, Order, null, STRICT)),
    ).toEqual(['ship.by: unknown_key']);
  });

  it('refuses what is no object of data', () => {
    for (const data of [null, undefined, 'Ada', [], new Map(), new Date(0)]) {
      expect(issuesOf(() => serializer.deserialize(data, modelOf({})))).toEqual([': invalid_type']);
    }
    expect(issuesOf(() => serializer.deserialize(Promise.resolve({}), User))).toEqual([': promise']);
  });

  for (const expose of [undefined, 'all']) {
    it(`changes no prototype and no method, with expose: ${expose}`, () => {
      @Serializable({ expose })
      class Account {
        save() {}
        close = () => {};
      }
      const body = { ...JSON.parse(PROTOTYPE_KEYS), save: 1, close: 1 };
      const mapper = serializer.mapper(Account);
      for (const account of [mapper.deserialize(body), mapper.patch(new Account(), body)]) {
        expect(Object.getPrototypeOf(account)).toBe(Account.prototype);
        expect(Object.keys(account)).toEqual(['close']);
        expect(account.close).toBeInstanceOf(Function);
        expect(account.isAdmin).toBeUndefined();
      }
    });
  }

  it('keeps such keys as data in records, maps and Object', () => {
    for (const type of [Object, recordOf(Object), mapOf(String, Object)]) {
      const value = serializer.decode(PROTOTYPE_KEYS, type);
      expect(value.isAdmin).toBeUndefined();
      expect(serializer.mapper(type).encode(value)).toBe(PROTOTYPE_KEYS);
    }
  });

  for (const name of ['__proto__', 'constructor', 'toString']) {
    it(`takes ${name} for a wire key like any other`, () => {
      const mapper = serializer.mapper(modelOf({ text: { type: String, name } }));
      expect(mapper.encode(mapper.decode(`{"${name}":"x"}`))).toBe(`{"${name}":"x"}`);
      expect(issuesOf(() => mapper.deserialize({}))).toEqual([`${name}: missing`]);
    });
  }

  it('reads frozen input, and shares no container with it', () => {
    const body = Object.freeze({ tags: Object.freeze(['a']), extra: Object.freeze({ a: 1 }) });
    const value = serializer.deserialize(
      body,
      modelOf({ tags: [String], extra: Object, size: { type: Number, default: 1 } }),
    );
    expect({ ...value }).toEqual({ ...body, size: 1 });
    expect([value.tags, value.extra].map(Object.isFrozen)).toEqual([false, false]);
  });

  it('writes a getter without a setter, and does not read it', () => {
    class Square {
      @Field(Number) side = 2;
      @Field(Number) get area() {
        return this.side ** 2;
      }
    }
    class Tile extends Square {}
    expect(serializer.serialize(serializer.deserialize({ side: 3, area: 1 }, Tile))).toEqual({ side: 3, area: 9 });
    expect(serializer.deserialize({ side: 3 }, Square).area).toBe(9);
  });

  it('goes through the accessors of a #private field in both directions', () => {
    class Dial {
      #level = 0;
      @Field(Number) get level() {
        return this.#level;
      }
      set level(level) {
        if (level > 11) throw new RangeError(`${level} is too loud.`);
        this.#level = level;
      }
    }
    expect(serializer.encode(serializer.decode('{"level":11}', Dial))).toBe('{"level":11}');
    const error = errorOf(() => serializer.deserialize([{ level: 12 }], [Dial]));
    expect(error.message).toBe('[0].level: The accessor of level threw an error. See the cause.');
    expect(error.cause).toEqual(new RangeError('12 is too loud.'));
  });

  describe('whose constructor needs arguments', () => {
    class Isbn {
      @Field(String, { name: 'isbn' }) digits;
      constructor(text) {
        this.digits = text.replaceAll('-', '');
      }
    }

    it('says to write create', () => {
      expect(() => serializer.deserialize({ isbn: '1' }, Isbn)).toThrowError(
        InvalidArgumentError,
        'The constructor of Isbn threw when called without arguments. Write @Serializable({ create: (fields) => new Isbn(…) }).',
      );
      expect(serializer.serialize(new Isbn('1-2'))).toEqual({ isbn: '12' });
    });

    it('refuses a create that returns nothing', () => {
      expect(errorOf(() => serializer.deserialize({}, modelOf({}, { create() {} }))).message).toBe(
        'create returned nothing.',
      );
    });

    it('hands create the fields by property, and only sound ones', () => {
      const create = jasmine.createSpy('create').and.callFake(({ digits }) => new Created(digits));
      @Serializable({ create })
      class Created extends Isbn {}
      expect(serializer.deserialize({ isbn: '1-2', other: 1 }, Created)).toEqual(new Created('12'));
      expect(issuesOf(() => serializer.deserialize({ isbn: 12 }, Created))).toEqual(['isbn: invalid_type']);
      expect(create.calls.allArgs()).toEqual([[{ digits: '1-2' }]]);
    });
  });
});

describeOnBothEngines("expose: 'all'", (registry) => {
  const serializer = registry();

  @Serializable({ expose: 'all', naming: 'snake_case' })
  class Loose {
    @Field(Boolean, { groups: ['admin'], aliases: ['root'] }) isAdmin = false;
    @Exclude() token = 'secret';
    nickName = 'ada';
  }

  it('writes undeclared properties, and the models in them by their declarations', () => {
    expect(serializer.serialize(instanceOf(Loose, { friend: new User() }))).toEqual({
      nickName: 'ada',
      friend: { name: 'Ada' },
    });
  });

  it('reads undeclared keys, but no spelling of a declared or excluded field', () => {
    const body = { nickName: 'lin', more: [1], isAdmin: true, is_admin: true, root: true, token: 'forged' };
    expect(serializer.deserialize(body, Loose)).toEqual(instanceOf(Loose, { nickName: 'lin', more: [1] }));
  });

  it('keeps back what a subclass or a plain row would add under a declared name', () => {
    class Stricter extends Loose {
      @Exclude() pin = 1234;
    }
    expect(serializer.mapper([Loose]).serialize([new Stricter(), { ...new Loose(), is_admin: true }])).toEqual([
      { nickName: 'ada' },
      { nickName: 'ada' },
    ]);
  });
});
