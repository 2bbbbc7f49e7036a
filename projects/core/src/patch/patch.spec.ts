import { Field, mapOf, recordOf, taggedUnion, unionOf } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { instanceOf, modelOf, refusalOf, User } from '../../test/testing/models.js';

class Address {
  @Field(String) city = 'Oslo';
  @Field(String, { default: 'NO' }) country = 'SE';
  doorCode = 1234;
}

class Customer {
  @Field(Number, { only: 'response' }) id = 1;
  @Field(String, { name: 'full_name', aliases: ['nick'], min: 1 }) name = 'Ada';
  @Field(String, { default: 'en' }) language = 'no';
  @Field(String, { optional: true }) bio = 'Counts.';
  @Field(Date, { nullable: true, optional: true }) bornOn = new Date(0);
  @Field(String, { groups: ['admin'], optional: true }) role = 'guest';
  @Field([String]) tags = ['a', 'b'];
  @Field(Address, { nullable: true }) home = new Address();
}

describeOnBothEngines('patch', (registry) => {
  const serializer = registry();
  const { patch } = serializer.mapper(Customer);
  const patched = (data) => patch(new Customer(), data);
  const patchField = (field, value, data) =>
    serializer.mapper(modelOf({ value: field })).patch({ value }, { value: data }).value;

  it('changes only what is sent, in the instance itself', () => {
    const customer = instanceOf(Customer, { bio: 'Edited.', language: undefined });
    expect(patch(customer, { full_name: 'Lin' })).toBe(customer);
    expect(customer).toEqual(instanceOf(Customer, { name: 'Lin', bio: 'Edited.', language: undefined }));
  });

  it('reads aliases and types, and replaces a list whole', () => {
    expect(patched({ nick: 'Lin', bornOn: '1970-01-02', tags: ['c'] })).toEqual(
      instanceOf(Customer, { name: 'Lin', bornOn: new Date(864e5), tags: ['c'] }),
    );
  });

  it('sets a nullable field to null, clears an optional one, and refuses any other', () => {
    expect(patched({ bornOn: null, home: null, bio: null })).toEqual(
      instanceOf(Customer, { bornOn: null, home: null, bio: undefined }),
    );
    expect(issuesOf(() => patched({ full_name: null, language: null }))).toEqual([
      'full_name: invalid_type',
      'language: invalid_type',
    ]);
  });

  it('neither sets nor clears a field outside the view of a request', () => {
    expect(patched({ id: 2, role: 'admin' })).toEqual(new Customer());
    expect(patched({ role: null })).toEqual(new Customer());
    expect(serializer.mapper(Customer, null, { request: false }).patch(new Customer(), { id: 2 }).id).toBe(2);
    const strict = serializer.mapper(Customer, null, { unknownKeys: 'error' });
    expect(issuesOf(() => strict.patch(new Customer(), { role: null, home: { doorCode: 1 } }))).toEqual([
      'home.doorCode: unknown_key',
      'role: unknown_key',
    ]);
  });

  it('merges into the nested model that is there', () => {
    const home = instanceOf(Address, { doorCode: 9 });
    expect(patch(instanceOf(Customer, { home }), { home: { city: 'Lund' } }).home).toBe(home);
    expect(home).toEqual(instanceOf(Address, { city: 'Lund', doorCode: 9 }));
  });

  it('needs a whole nested model where there is none', () => {
    expect(patchField(Address, null, { city: 'Bodø' })).toEqual(instanceOf(Address, { city: 'Bodø', country: 'NO' }));
    expect(issuesOf(() => patchField(Address, undefined, {}))).toEqual(['value.city: missing']);
  });

  it('changes nothing, at any depth, if anything is wrong', () => {
    const customer = new Customer();
    expect(issuesOf(() => patch(customer, { full_name: '', bio: null, tags: [1], home: { city: 'Lund' } }))).toEqual([
      'full_name: too_small',
      'tags.0: invalid_type',
    ]);
    expect(customer).toEqual(new Customer());
  });

  it('takes its changes back when a setter throws', () => {
    class Locked extends Customer {
      @Field(String) set pin(_pin) {
        throw new Error('Locked.');
      }
    }
    const customer = new Locked();
    delete customer.bio;
    const error = errorOf(() =>
      serializer.mapper(Locked).patch(customer, { bio: 'New.', home: { city: 'Lund' }, pin: '1' }),
    );
    expect([error.issues[0].path, error.cause.message]).toEqual([['pin'], 'Locked.']);
    expect(['bio' in customer, customer.home.city]).toEqual([false, 'Oslo']);
  });

  it('checks a rule on the merged object, and takes its changes back if that fails', () => {
    const field = { type: modelOf({ from: Number, to: Number }), validate: ({ from, to }) => from <= to };
    const range = { from: 1, to: 5 };
    expect(patchField(field, range, { from: 4 })).toEqual({ from: 4, to: 5 });
    expect(issuesOf(() => patchField(field, range, { to: 0 }))).toEqual(['value: failed_validation']);
    expect(range).toEqual({ from: 1, to: 5 });
  });

  it('merges records and maps by key, where null removes one', () => {
    const data = { a: null, b: { city: 'Lund' } };
    const entries = () => ['a', 'b', 'c'].map((key) => [key, new Address()]);
    const expected = { b: instanceOf(Address, { city: 'Lund' }), c: new Address() };
    expect(patchField(recordOf(Address), Object.fromEntries(entries()), data)).toEqual(expected);
    expect(patchField(mapOf(String, Address), new Map(entries()), data)).toEqual(new Map(Object.entries(expected)));
  });

  it('merges into a tagged member, and replaces it when the tag changes', () => {
    const Recipient = taggedUnion('kind', { place: Address, user: User });
    expect(patchField(Recipient, new Address(), { country: 'DK' })).toEqual(instanceOf(Address, { country: 'DK' }));
    expect(patchField(Recipient, new Address(), { kind: 'user', name: 'Ada' })).toEqual(new User());
    expect(issuesOf(() => patchField(Recipient, new Address(), { kind: 'user' }))).toEqual(['value.name: missing']);
  });

  it("merges into a union's object, and replaces another member", () => {
    const type = unionOf(String, Address);
    expect(patchField(type, new Address(), { city: 'Lund' })).toEqual(instanceOf(Address, { city: 'Lund' }));
    expect(patchField(type, new Address(), 'abroad')).toBe('abroad');
    expect(issuesOf(() => patchField(type, 'abroad', {}))).toEqual(['value.city: missing']);
  });

  it('sets what it merged into the copy that a getter gave', () => {
    let stored = new Address();
    const owner = {
      get home() {
        return { ...stored };
      },
      set home(home) {
        stored = home;
      },
    };
    patch(owner, { home: { city: 'Lund' } });
    expect(stored).toEqual({ ...new Address(), city: 'Lund' });
  });

  it('does not merge into a promise or the wrong object', () => {
    expect(issuesOf(() => patch(Promise.resolve(new Customer()), { bio: 'New.' }))).toEqual([': promise']);
    expect(issuesOf(() => patchField(Address, Promise.resolve(), { city: 'Lund' }))).toEqual(['value: promise']);
    expect(issuesOf(() => patchField(Address, new User(), { city: 'Lund' }))).toEqual(['value: invalid_type']);
  });

  it('takes a null on the way to a nested key as a null for it', () => {
    const cleared = (options) => {
      const mapper = serializer.mapper(modelOf({ city: { type: String, name: ['ship', 'city'], ...options } }));
      return mapper.patch({ city: 'Oslo' }, { ship: null }).city;
    };
    expect([cleared({ optional: true }), cleared({ nullable: true })]).toEqual([undefined, null]);
    expect(issuesOf(() => cleared({}))).toEqual(['ship.city: invalid_type']);
  });

  it("merges and clears undeclared keys under expose: 'all'", () => {
    const mapper = serializer.mapper(modelOf({}, { expose: 'all' }));
    const loose = mapper.patch({ a: 1, b: { x: 1, y: 2 } }, { a: null, b: { x: null, z: 3 } });
    expect(mapper.serialize(loose)).toEqual({ b: { y: 2, z: 3 } });
  });

  // prettier-ignore
  for (const [target, data, result] of [
    [{ x: 1 }, { x: 2, y: 3 }, { x: 2, y: 3 }],
    [{ x: 1, y: 2 }, { x: null, z: null }, { y: 2 }],
    [{ x: null }, { y: 1 }, { x: null, y: 1 }],
    [{ x: { y: 1, z: 2 } }, { x: { y: null, w: 3 } }, { x: { z: 2, w: 3 } }],
    [{ x: [{ y: 1 }] }, { x: [{ z: null }, null] }, { x: [{ z: null }, null] }],
    [{}, { x: { y: { z: null } } }, { x: { y: {} } }],
    [[1], { x: 1, y: null }, { x: 1 }],
    [{ x: 1 }, [2], [2]],
    [{ x: 1 }, 'text', 'text'],
    ['text', {}, {}],
  ]) {
    it(`follows RFC 7396 for ${JSON.stringify(data)} on the Object ${JSON.stringify(target)}`, () => {
      expect(patchField(Object, Object.freeze(target), Object.freeze(data))).toEqual(result);
    });
  }

  it('keeps __proto__ as data in an Object', () => {
    const value = patchField(Object, {}, JSON.parse('{"__proto__":{"isAdmin":true}}'));
    expect([value.isAdmin, JSON.stringify(value)]).toEqual([undefined, '{"__proto__":{"isAdmin":true}}']);
  });

  it('refuses to merge into a record that is still a promise', () => {
    expect(issuesOf(() => patchField(recordOf(Number), Promise.resolve({}), { a: 1 }))).toEqual(['value: promise']);
  });

  it('refuses a body that is no object, and an instance that is none', () => {
    for (const data of [null, undefined, [], 'Lin']) expect(issuesOf(() => patched(data))).toEqual([': invalid_type']);
    expect(refusalOf(() => patch(null, {}))).toBe('patch takes the instance to change, and then the data.');
  });

  it('refuses to turn the instance into another member of its union', () => {
    const recipients = serializer.mapper(taggedUnion('kind', { place: Address, user: User }));
    expect(issuesOf(() => recipients.patch(new Address(), { kind: 'user', name: 'Ada' }))).toEqual([': unsupported']);
  });
});
