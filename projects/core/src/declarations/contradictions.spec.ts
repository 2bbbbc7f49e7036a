import 'reflect-metadata';
import { defineModel, enumOf, Exclude, Field, generic, mapOf, taggedUnion, typeParam, unionOf } from 'wireform';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf, refusalOf, User } from '../../test/testing/models.js';

const NO_TYPE =
  'has no type, and none can be inferred. Name it, as in @Field(String), @Field([String]) or @Field(() => User).';
const NOT_LOADED =
  'has no type: its class was not loaded yet, probably through a circular import. Write () => TheClass.';
const NO_GROUPS = "needs its groups as a list of names, as in groups: ['admin'].";
const endless = () => [endless];

// prettier-ignore
const FIELDS = [
  ['no type', { optional: true }, NO_TYPE],
  ['an undefined type', undefined, NOT_LOADED],
  ['an undefined item type', [undefined], NOT_LOADED],
  ['a thunk that gives nothing', () => undefined, NOT_LOADED],
  ['a number for a type', 5, 'has a number for its type. Give a class, [Class] or a DataMapper.'],
  ...[Array, Set, Map].map((type) => [`a bare ${type.name}`, type,
    'needs the type of its items, as in @Field([String]), setOf(String) or mapOf(String, Number).']),
  ['two item types', [String, Number], 'needs one item type in its array, as in [String]. For a tuple, use tupleOf.'],
  ['an endless type', endless, 'has a type that contains itself without end. Recurse through a model class.'],
  ['no groups', { type: String, groups: [] }, NO_GROUPS],
  ['an undefined group', { type: String, groups: [undefined] }, NO_GROUPS],
  ['undefined groups', { type: String, groups: undefined }, NO_GROUPS],
  ['a word for a version', { type: String, since: 'next' }, "has a malformed version. Write dotted numbers, as in '1.10'."],
  ['versions in reverse', { type: String, since: '1.10', until: '1.9' }, 'is in no version: since must come before until.'],
  ['an unknown direction', { type: String, only: 'read' }, "has an unknown only. Write 'serialize', 'deserialize', 'request' or 'response'."],
  ['bounds in reverse', { type: Number, min: 2, max: 1 }, 'accepts nothing: min is greater than max.'],
  ['a bound on a boolean', { type: Boolean, min: 1 }, 'has min or max, but no size.'],
  ['a pattern on a number', { type: Number, pattern: /1/ }, 'has a pattern, but is not a string.'],
  ['no default to write', { type: Number, writeDefault: true }, 'has writeDefault, but no default.'],
  ['a null default', { type: Number, default: null }, 'has null for its default, but is not nullable.'],
  ['an empty path', { type: Number, name: [] }, 'has an empty path for its name.'],
  ['an empty enum', enumOf([]), 'needs strings, numbers or booleans in its enumOf.'],
  ['models for keys', mapOf(User, String), 'has a map whose keys cannot be read back from text. Use a scalar, or [tupleOf(Key, Value)].'],
  ['an empty union', unionOf(), 'has a union without members.'],
  ['an ambiguous union', unionOf(String, Date), "has a union with two members of the kind 'string'. For models, use taggedUnion."],
  ['an empty tagged union', taggedUnion('kind', {}), 'has a tagged union without members.'],
  ['a tagged scalar', taggedUnion('kind', { text: String }), "has a tagged union whose member 'text' is not a class."],
  ['a tag spelt in two ways', taggedUnion('kind', { a: User, b: modelOf({}, { naming: 'PascalCase' }) }),
    "has a tagged union whose members spell 'kind' differently. Give them one naming, or one name for it."],
  ['a generic of no model', generic(Date, {}), 'has a generic whose class is not a declared model, or not loaded yet. Try () => TheClass.'],
  ['an open type parameter', typeParam('T'), "has no type for 'T'. Name its class as generic(TheClass, { T: Type })."],
];

describeOnBothEngines('a contradictory declaration', (registry) => {
  const serializer = registry();
  const reading = (Model) => refusalOf(() => serializer.deserialize({}, Model));
  const writing = (Model) => refusalOf(() => serializer.serialize(new Model()));

  for (const [what, total, problem] of FIELDS) {
    it(`is named for ${what}`, () => {
      expect(reading(modelOf({ total }, { name: 'Order' }))).toBe(`Order.total ${problem}`);
    });
  }

  it('is named for a type that the compiler could not spell out', () => {
    class List {
      @Field() items: string[];
    }
    class Either {
      @Field() value: string | number;
    }
    expect([List, Either].map(reading)).toEqual([`List.items ${NO_TYPE}`, `Either.value ${NO_TYPE}`]);
  });

  it('is named for a type that arrives undefined, whatever the compiler recorded', () => {
    class Order {
      @Field(undefined) price: number;
    }
    expect(reading(Order)).toBe(`Order.price ${NOT_LOADED}`);
  });

  for (const [option, value, what] of [
    ['when', false, 'a boolean'],
    ['optional', 'false', 'a string'],
    ['pattern', '^a$', 'a string'],
    ['aliases', 'nick', 'a string'],
    ['validate', ['email'], 'an array'],
    ['afterSerialize', 'trim', 'a string'],
    ['keepHooks', ['before'], 'an array'],
  ]) {
    it(`is named for the wrong kind of ${option}`, () => {
      expect(writing(modelOf({ name: { type: String, [option]: value } }))).toBe(
        `Model.name cannot use ${what} as its ${option}.`,
      );
    });
  }

  it('is named for a change after first use, which no plan would follow', () => {
    const Model = modelOf({ pin: String });
    serializer.serialize(new Model());
    const message = 'Model is already in use. Finish declaring it before any registry sees it.';
    expect(refusalOf(() => defineModel(Model, { fields: { pin: { exclude: true } } }))).toBe(message);
    expect(refusalOf(() => Exclude()(Model.prototype, 'pin'))).toBe(message);
  });

  it('is named for a misspelt option, which might show a field to everyone', () => {
    expect(writing(modelOf({ pin: { type: String, group: ['admin'] } }))).toMatch(
      /^Model\.pin has the unknown option 'group'\. The options are: .* groups /,
    );
  });

  it('is named for a format that is not in use', () => {
    expect(reading(modelOf({ size: { type: Number, max: 1, formats: { old: { min: 2 } } } }))).toBe(
      "Model.size, in the format 'old', accepts nothing: min is greater than max.",
    );
  });

  it("is named for a class's options", () => {
    expect(reading(modelOf({}, { expose: true }))).toBe("Model has an unknown expose. Write 'all', or leave it out.");
    expect(reading(modelOf({}, { naming: 'snake' }))).toBe(
      'Model has an unknown naming. Write a function or one of camelCase, PascalCase, snake_case, kebab-case, SCREAMING_SNAKE_CASE.',
    );
    expect(reading(modelOf({}, { groups: [] }))).toContain("Model has the unknown option 'groups'.");
  });

  it('is named for two fields that would overwrite each other', () => {
    const problem = "Model.b and a are both written to 'a'. Rename one, or give it only: 'deserialize'.";
    expect(writing(modelOf({ a: String, b: { type: String, name: 'a' } }))).toBe(problem);
    expect(writing(modelOf({ a: Object, b: { type: String, name: ['a', 'b'] } }))).toBe(problem);
  });

  it('is named for a static property', () => {
    expect(refusalOf(() => Field(Number)(class Counter {}, 'count'))).toBe(
      'count cannot be a field: it is static, #private or a symbol. Decorate a public accessor for it.',
    );
  });

  it('is refused at every use, also by tryDeserialize and salvage, and spoils no other model', () => {
    const mapper = serializer.mapper(
      modelOf({ user: User, inner: { type: modelOf({ list: Array }), optional: true } }),
    );
    for (const read of [mapper.deserialize, mapper.tryDeserialize, mapper.salvage]) {
      expect(refusalOf(() => read({}))).toContain('Model.list needs the type of its items');
    }
    expect(serializer.deserialize({ name: 'Ada' }, User)).toEqual(new User());
  });
});
