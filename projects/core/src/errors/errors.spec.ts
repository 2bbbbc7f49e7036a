import { inspect } from 'node:util';
import { createMapper, enumOf, taggedUnion } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf, User } from '../../test/testing/models.js';
import { readerOf, writerOf } from '../../test/testing/serializers.js';

describeOnBothEngines('a SerializationError', (registry) => {
  const serializer = registry();

  it('has paths of wire keys and indexes, in both directions', () => {
    const Line = modelOf({ unitPrice: Number }, { naming: 'snake_case' });
    const orders = serializer.mapper(modelOf({ lines: { type: [Line], name: 'rows' } }));
    const issue = {
      code: 'invalid_type',
      path: ['rows', 1, 'unit_price'],
      message: 'Expected a number, but got a string.',
    };
    expect(errorOf(() => orders.deserialize({ rows: [{ unit_price: 1 }, { unit_price: '1' }] })).issues).toEqual([
      issue,
    ]);
    expect(errorOf(() => orders.serialize({ lines: [{}, { unitPrice: '1' }] })).issues).toEqual([issue]);
    expect(errorOf(() => orders.encode({ lines: [{}, { unitPrice: '1' }] })).message).toBe(
      `rows[1].unit_price: ${issue.message}`,
    );
  });

  it('lists the first hundred issues, and shows five', () => {
    const error = errorOf(() => serializer.deserialize(Array(150).fill({}), [User]));
    expect(error.issues.map(({ path }) => path)).toEqual(Array.from({ length: 100 }, (_, index) => [index, 'name']));
    expect(error.message.split('\n').slice(4)).toEqual(['[4].name: This field is required.', '…and 95 more issues.']);
  });

  it('holds no input value', () => {
    const secret = ['hunter', 2].join('');
    const fields = [
      Number,
      BigInt,
      Date,
      URL,
      Uint8Array,
      User,
      enumOf(['a']),
      { type: String, max: 1, pattern: /^a$/, validate: () => false },
    ];
    const errors = fields.map((value) => errorOf(() => serializer.deserialize({ value: secret }, modelOf({ value }))));
    errors.push(errorOf(() => serializer.deserialize({ kind: secret }, taggedUnion('kind', { user: User }))));
    expect(inspect(errors, { depth: null })).not.toContain(secret);
  });

  it("keeps what any of the user's callbacks threw as its cause", () => {
    const thrown = new TypeError('Broken.');
    const broken = () => {
      throw thrown;
    };
    const mapperOf = (value, options) => serializer.mapper(modelOf({ value }, options));
    const calls = [
      () => mapperOf({ type: Number, validate: broken }).deserialize({ value: 1 }),
      () => mapperOf({ type: Number, default: broken }).deserialize({}),
      () => mapperOf({ type: Number, when: broken }).serialize({ value: 1 }),
      () => mapperOf(Number, { create: broken }).deserialize({ value: 1 }),
      () => mapperOf(Number).encode(Object.defineProperty({}, 'value', { get: broken })),
      () => mapperOf(createMapper({ serialize: broken, deserialize: broken })).serialize({ value: 1 }),
      () => registry({ broken: readerOf([Number], broken) }).deserialize(1, Number),
    ];
    expect(calls.map(errorOf).map(({ cause, issues }) => cause === thrown && issues[0].code)).toEqual(
      Array(7).fill('callback'),
    );
  });
});

describeOnBothEngines("a user's callback", (registry) => {
  for (const [method, expected] of [
    ['serialize', ['when', 'beforeSerialize', 'serializer', 'afterSerialize', 'getter']],
    ['encode', ['when', 'beforeSerialize', 'serializer', 'afterSerialize', 'getter']],
    ['deserialize', ['beforeDeserialize', 'serializer', 'validate', 'afterDeserialize', 'default', 'create', 'getter']],
  ]) {
    it(`runs once when ${method} fails further on`, () => {
      const calls = [];
      const noting =
        (name) =>
        (value = 'x') => (calls.push(name), name === 'validate' || value);
      const names = ['when', 'validate', 'beforeSerialize', 'afterSerialize', 'beforeDeserialize', 'afterDeserialize'];
      const Inner = modelOf(
        {
          text: { type: String, ...Object.fromEntries(names.map((name) => [name, noting(name)])) },
          extra: { type: String, default: noting('default') },
        },
        { create: noting('create') },
      );
      const serializer = registry({
        write: writerOf([String], noting('serializer')),
        read: readerOf([String], noting('serializer')),
      });
      const mapper = serializer.mapper([modelOf({ inner: Inner, count: Number })]);
      const row = Object.defineProperty({ inner: { text: 'x' } }, 'count', { get: noting('getter') });

      expect(issuesOf(() => mapper[method]([row]))).toEqual(['0.count: invalid_type']);
      expect(calls).toEqual(expected);
    });
  }
});
