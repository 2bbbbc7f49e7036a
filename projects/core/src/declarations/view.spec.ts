import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, modelOf, refusalOf, User } from '../../test/testing/models.js';

const STRICT = { unknownKeys: 'error' };

describeOnBothEngines('a view', (registry) => {
  const serializer = registry();
  const mapperOf = (options, context) =>
    serializer.mapper(modelOf({ note: { type: String, ...options } }), null, context);

  // prettier-ignore
  const CASES = [
    [{ groups: ['admin'] }, null, 'absent'],
    [{ groups: ['admin'] }, { groups: [] }, 'absent'],
    [{ groups: ['admin'] }, { groups: ['Admin'] }, 'absent'],
    [{ groups: ['admin'] }, { groups: 'administrator' }, 'absent'],
    [{ groups: ['admin'] }, { groups: 'true' }, 'absent'],
    [{ groups: ['admin'] }, ['admin'], 'absent'],
    [{ groups: ['admin', 'owner'] }, { groups: ['guest', 'owner'] }, 'required'],
    [{ groups: ['admin'] }, { groups: true }, 'optional'],
    [{}, { groups: ['admin'], version: '3' }, 'required'],
    [{ since: '1.9' }, { version: '1.10' }, 'required'],
    [{ since: '1.10' }, { version: '1.9' }, 'absent'],
    [{ since: '2.0.0' }, { version: '2' }, 'required'],
    [{ since: '2.0.1' }, { version: '2' }, 'absent'],
    [{ until: '2' }, { version: '2.0' }, 'absent'],
    [{ until: '2' }, { version: '1.99' }, 'required'],
    [{ since: '1', until: '2' }, null, 'optional'],
    [{ groups: ['admin'], since: '2' }, { version: '2' }, 'absent'],
    [{ groups: ['admin'], since: '2' }, { groups: ['admin'], version: '1' }, 'absent'],
    [{ groups: ['admin'], since: '2' }, { groups: ['admin'], version: '2' }, 'required'],
    [{ only: 'request' }, null, 'absent'],
    [{ only: 'request' }, { request: true }, 'required'],
    [{ only: 'response' }, { request: false }, 'required'],
    [{ only: 'response' }, { request: true, groups: true }, 'absent'],
  ];

  for (const [options, context, presence] of CASES) {
    it(`has ${JSON.stringify(options)} ${presence} in ${JSON.stringify(context)}`, () => {
      const mapper = mapperOf(options, context);
      const expected = presence === 'absent' ? {} : { note: 'x' };
      expect(mapper.serialize({ note: 'x' })).toEqual(expected);
      expect(mapper.encode({ note: 'x' })).toBe(JSON.stringify(expected));
      expect({ ...mapper.deserialize({ note: 'x' }) }).toEqual(expected);
      expect(mapper.tryDeserialize({}).isErr()).toBe(presence === 'required');
    });
  }

  it('limits a field to one direction', () => {
    const [written, read] = ['serialize', 'deserialize'].map((only) => mapperOf({ only }));
    expect([written.serialize({ note: 'x' }), { ...written.deserialize({ note: 'x' }) }]).toEqual([{ note: 'x' }, {}]);
    expect([read.serialize({ note: 'x' }), { ...read.deserialize({ note: 'x' }) }]).toEqual([{}, { note: 'x' }]);
  });

  it('asks when with the instance, the key and the context', () => {
    const when = jasmine.createSpy('when').and.returnValues(true, false);
    const row = { note: 'x' };
    const mapper = mapperOf({ when, name: 'n' }, ADMIN);
    expect([mapper.serialize(row), mapper.serialize(row)]).toEqual([{ n: 'x' }, {}]);
    expect(when).toHaveBeenCalledWith(row, { key: 'note', context: ADMIN });
    expect({ ...mapper.deserialize({}) }).toEqual({});
  });

  it('does not let when reveal a grouped field', () => {
    expect(mapperOf({ when: () => true, groups: ['admin'] }).serialize({ note: 'x' })).toEqual({});
  });

  it('does not take the promise of an async when for a yes', () => {
    expect(issuesOf(() => mapperOf({ when: async () => false }).serialize({ note: 'x' }))).toEqual(['note: promise']);
  });

  it('does not touch the getter of a field that it hides', () => {
    const row = {
      get note() {
        throw new Error('Not loaded.');
      },
    };
    expect(mapperOf({ groups: ['admin'] }).serialize(row)).toEqual({});
    expect(mapperOf({ when: () => false }).serialize(row)).toEqual({});
  });

  it('gives a hidden field no default', () => {
    expect({ ...mapperOf({ groups: ['admin'], default: 'x' }).deserialize({}) }).toEqual({});
  });

  it('lets no spelling set a hidden field', () => {
    const options = { groups: ['admin'], name: 'n', aliases: ['memo', ['deep', 'memo']] };
    const body = { note: 'x', n: 'x', memo: 'x', deep: { memo: 'x' } };
    expect({ ...mapperOf(options).deserialize(body) }).toEqual({});
    expect(issuesOf(() => mapperOf(options, STRICT).deserialize(body))).toEqual(
      Object.keys(body).map((key) => `${key}: unknown_key`),
    );
  });

  it('passes one key from an old field to a new one', () => {
    const Price = modelOf({
      text: { type: String, name: 'price', until: '2' },
      cents: { type: Number, name: 'price', since: '2' },
    });
    const write = (version) => serializer.mapper(Price, null, { version }).serialize({ text: '1.50', cents: 150 });
    expect(['1', '2', undefined].map(write)).toEqual([{ price: '1.50' }, { price: 150 }, { price: 150 }]);
  });

  it('refuses a malformed version instead of showing every field', () => {
    expect(refusalOf(() => mapperOf({ since: '2' }, { version: 'latest' }).serialize({ note: 'x' }))).toBe(
      "The context's version is malformed. Write dotted numbers, as in '1.10'.",
    );
  });

  it('follows a context that changes between calls', () => {
    const context = { groups: ['admin'] };
    expect(serializer.serialize(new User(), null, context).email).toBe('ada@example.com');
    context.groups[0] = 'guest';
    expect(serializer.serialize(new User(), null, context)).toEqual({ name: 'Ada' });
  });

  it('keeps two viewers apart who looked alike before a model was first used', () => {
    const fresh = registry();
    const [admin, guest] = [ADMIN, { groups: ['guest'] }].map((context) => fresh.mapper(Object, null, context));
    expect([admin.serialize(1), guest.serialize(1)]).toEqual([1, 1]);
    expect(admin.serialize(new User()).email).toBe('ada@example.com');
    expect(guest.serialize(new User())).toEqual({ name: 'Ada' });
  });

  it("keeps one viewer's view while a hook serializes for another", () => {
    const forAdmin = () => serializer.encode(new User(), null, ADMIN);
    const Audit = modelOf({ copy: { type: String, beforeSerialize: forAdmin }, user: User });
    expect(serializer.mapper(Audit).serialize({ copy: '', user: new User() })).toEqual({
      copy: '{"name":"Ada","email":"ada@example.com"}',
      user: { name: 'Ada' },
    });
  });

  it('gives overlapping requests each their own fields', async () => {
    const respond = async (context) => {
      const mapper = serializer.mapper(User, null, context);
      const first = mapper.serialize(await new User());
      return [first, mapper.serialize(await new User())].map((user) => 'email' in user);
    };
    expect(await Promise.all([respond(ADMIN), respond(null)])).toEqual([
      [true, true],
      [false, false],
    ]);
  });
});

describeOnBothEngines('a misspelt unknownKeys', (registry) => {
  it('is refused, also after a call that left it out', () => {
    const serializer = registry();
    serializer.serialize(1, null, {});
    expect(() => serializer.serialize(1, null, { unknownKeys: 'strict' })).toThrowError(/'ignore' or 'error'/);
    expect(() => serializer.serialize(1, null, { unknownKeys: null })).toThrowError(/'ignore' or 'error'/);
  });
});
