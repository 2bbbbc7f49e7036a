import { Field, nullable, SerializationError, setOf } from 'wireform';
import { Ok } from 'wireform/result';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { ADMIN, instanceOf, modelOf, User, userRow } from '../../test/testing/models.js';

class Address {
  @Field(String) city;
  @Field(String, { default: 'NO' }) country;
}

class Profile {
  @Field(Number, { only: 'response' }) id = 1;
  @Field(String, { name: 'display_name', min: 1 }) name = 'Ada';
  @Field(String, { only: 'request', optional: true }) password;
  @Field(Date, { nullable: true, default: null }) bornOn;
  @Field(Address, { optional: true }) home;
  @Field([Address], { default: () => [] }) offices;
}

describeOnBothEngines('a mapper', (registry) => {
  const serializer = registry({}, { formats: { old: { naming: 'PascalCase' } } });

  it('binds a format and a context, and works unbound under map', () => {
    const mapper = serializer.mapper(User, 'old', ADMIN);
    const wire = { Name: 'Ada', Email: 'ada@example.com' };
    expect([userRow(), userRow()].map(mapper.serialize)).toEqual([wire, wire]);
    expect([wire, wire].map(mapper.deserialize)).toEqual([new User(), new User()]);
    expect([wire, wire].map(mapper.salvage).map(({ value }) => value)).toEqual([new User(), new User()]);
    expect([userRow(), userRow()].map(mapper.encode).map(mapper.decode)).toEqual([new User(), new User()]);
  });

  it('is a type itself, with its own format', () => {
    const Sync = modelOf({ theirs: serializer.mapper(User, 'old') });
    expect(serializer.mapper(Sync).serialize({ theirs: userRow() })).toEqual({ theirs: { Name: 'Ada' } });
    expect(issuesOf(() => serializer.deserialize({ theirs: {} }, Sync))).toEqual(['theirs.Name: missing']);
  });

  it('gives a Result from tryDeserialize, with the error that deserialize throws', () => {
    const { tryDeserialize, deserialize } = serializer.mapper(nullable(User));
    expect([{ name: 'Ada' }, null].map(tryDeserialize)).toEqual([Ok(new User()), Ok(null)]);
    const { error } = tryDeserialize({ name: 1 });
    expect(error).toBeInstanceOf(SerializationError);
    expect(error.issues).toEqual(errorOf(() => deserialize({ name: 1 })).issues);
  });
});

describeOnBothEngines('salvage', (registry) => {
  const serializer = registry();
  const addresses = serializer.mapper([Address]);
  const oslo = instanceOf(Address, { city: 'Oslo', country: 'NO' });
  const data = [{ city: 7, country: 'SE' }, 'nowhere', { city: 'Oslo' }];

  it('keeps the slot of a failed item, with the fields that could be read', () => {
    const { value, issues } = addresses.salvage(data);
    expect(value).toEqual([instanceOf(Address, { country: 'SE' }), undefined, oslo]);
    expect(issues.map(({ path }) => path)).toEqual([[0, 'city'], [1]]);
  });

  it('keeps only whole items when compact, and the same issues', () => {
    expect(addresses.salvage(data, { compact: true })).toEqual({
      value: [oslo],
      issues: addresses.salvage(data).issues,
    });
  });

  it('keeps an item whose own list was made whole', () => {
    expect(serializer.mapper([[Number]]).salvage([[1, 'x'], 'y', [2]], { compact: true }).value).toEqual([[1], [2]]);
  });

  it('leaves out a value that breaks a rule, and the failed items of a set', () => {
    const mapper = serializer.mapper(modelOf({ age: { type: Number, min: 0 }, ids: setOf(Number) }));
    expect({ ...mapper.salvage({ age: -1, ids: [1, 'x'] }).value }).toEqual({ ids: new Set([1]) });
  });

  it('reads on past a hundred issues', () => {
    const { value, issues } = addresses.salvage([...Array(150).fill(null), { city: 'Oslo' }], { compact: true });
    expect([value, issues.length]).toEqual([[oslo], 100]);
  });

  it('has no issues for sound data, and no value for the wrong kind', () => {
    expect(addresses.salvage([{ city: 'Oslo' }])).toEqual({ value: [oslo], issues: [] });
    expect(addresses.salvage(null)).toEqual({ value: undefined, issues: [jasmine.objectContaining({ path: [] })] });
  });
});

describeOnBothEngines('partial', (registry) => {
  const serializer = registry();
  const { deserialize, decode } = serializer.mapper(Profile).partial();

  it('gives a plain object of the keys sent, without defaults or initializers', () => {
    expect(deserialize({})).toEqual({});
    expect(decode('{"display_name":"Lin","bornOn":"1970-01-01"}')).toEqual({ name: 'Lin', bornOn: new Date(0) });
    expect(deserialize({ bornOn: null })).toEqual({ bornOn: null });
  });

  it('is partial in a nested model, and whole in a list', () => {
    expect(deserialize({ home: { city: 'Oslo' } })).toEqual({ home: { city: 'Oslo' } });
    expect(deserialize({ offices: [{ city: 'Oslo' }] }).offices).toEqual([
      instanceOf(Address, { city: 'Oslo', country: 'NO' }),
    ]);
    expect(issuesOf(() => deserialize({ offices: [{}] }))).toEqual(['offices.0.city: missing']);
  });

  it('still checks what is sent', () => {
    expect(issuesOf(() => deserialize({ display_name: '', home: null }))).toEqual([
      'display_name: too_small',
      'home: invalid_type',
    ]);
  });

  it('reads a request unless the context says otherwise', () => {
    const body = { id: 2, password: 'x' };
    expect(deserialize(body)).toEqual({ password: 'x' });
    expect(serializer.mapper(Profile, null, { request: false }).partial().deserialize(body)).toEqual({ id: 2 });
  });

  it('keeps the view, and leaves the full mapper as it was', () => {
    const [guest, admin] = [null, ADMIN].map((context) => serializer.mapper(User, null, context));
    expect([guest, admin].map((mapper) => mapper.partial().deserialize({ email: 'x' }))).toEqual([{}, { email: 'x' }]);
    expect(issuesOf(() => admin.deserialize({ email: 'x' }))).toEqual(['name: missing']);
  });

  it('does not call create', () => {
    const Built = modelOf({ size: Number }, { create: () => fail('create was called') });
    expect(serializer.mapper(Built).partial().deserialize({ size: 1 })).toEqual({ size: 1 });
  });
});
