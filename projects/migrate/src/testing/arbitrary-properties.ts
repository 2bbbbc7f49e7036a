// Properties as applications declare them, each with values of its TypeScript type that may or may not pass its rules.
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';

export interface Kind {
  /** The decorators, as source, for the report of a failure. */
  readonly label: string;
  readonly designType: unknown;
  readonly decorators: readonly PropertyDecorator[];
  /** Values of the right type. Where they hold objects, those may have been spoilt. */
  readonly values: fc.Arbitrary<Sample>;
  readonly initials?: readonly unknown[];
}

export interface Sample {
  readonly value: unknown;
  readonly isWellTyped: boolean;
}

type Rule = (options: v.ValidationOptions) => PropertyDecorator;

enum Level {
  Low = 1,
  High = 2,
}

@v.ValidatorConstraint({ name: 'differsFrom' })
class DiffersFrom implements v.ValidatorConstraintInterface {
  validate(value: unknown, { object, constraints }: v.ValidationArguments) {
    return value !== object[constraints[0]];
  }
}

const TEXTS = ['', 'a', 'ab', 'abc', ' ab ', 'ABCD', '12', 'ada@example.com', '😀😀', 'a\ufe0f', 'true', '2024-01-31'];
const NUMBERS = [0, 1, 2, 3, -1, 1.5, 2.25, 10, 1e21, 2 ** 53];
const DATES = ['2024-01-31', '2024-01-31T12:00', '2019-05-01T12:00:00.000+02:00', '2023-02-30', 'soon', 86_400_000];

const ANY_RULES: Rule[] = [
  (o) => v.IsDefined(o),
  (o) => v.IsNotEmpty(o),
  (o) => v.IsNotEmpty({ ...o, message: 'empty' }),
  (o) => v.Allow(o),
  (o) => v.NotEquals('ab', o),
  (o) => v.IsNotIn([2, 'a'], o),
  (o) => v.Validate(DiffersFrom, ['a'], o),
  (o) => v.ValidateBy({ name: 'isString', validator: { validate: (_, args) => args!.object['b'] !== 1 } }, o),
];

const TEXT_RULES: Rule[] = [
  (o) => v.IsString(o),
  (o) => v.IsString(o),
  (o) => v.IsString({ ...o, message: 'no text' }),
  (o) => v.MinLength(2, o),
  (o) => v.MaxLength(3, o),
  (o) => v.Length(1, 2, o),
  (o) => v.Matches(/^a/g, o),
  (o) => v.Matches(/b/y, o),
  (o) => v.IsEmail({}, o),
  (o) => v.IsNumberString({}, o),
  (o) => v.IsDateString({}, o),
  (o) => v.IsIn(['a', 'ab', null], o),
  (o) => v.IsEnum({ A: 'a', B: 'abc' }, o),
  (o) => v.MinLength(3, { ...o, validateIf: (object) => object.a === 'a' }),
];

const NUMBER_RULES: Rule[] = [
  (o) => v.IsNumber({}, o),
  (o) => v.IsInt(o),
  (o) => v.IsNumber({ maxDecimalPlaces: 1 }, o),
  (o) => v.Min(1, o),
  (o) => v.Min(2, { ...o, message: 'too low' }),
  (o) => v.Max(3, o),
  (o) => v.Max(0, o),
  (o) => v.IsPositive(o),
  (o) => v.IsEnum(Level, o),
];

const LIST_RULES = [() => v.IsArray(), () => v.ArrayMinSize(1), () => v.ArrayMaxSize(2), () => v.ArrayUnique()];

const SCALARS = [
  { designType: String, rules: TEXT_RULES, values: TEXTS, types: [undefined, undefined, String] },
  { designType: Number, rules: NUMBER_RULES, values: NUMBERS, types: [undefined, Number] },
  { designType: Number, rules: NUMBER_RULES, values: [...NUMBERS, '2', '1.5'], types: [Number] },
  {
    designType: Boolean,
    rules: [(o) => v.IsBoolean(o), (o) => v.Equals(true, o)] as Rule[],
    values: [true, false],
    types: [undefined, Boolean],
  },
  {
    designType: Date,
    rules: [(o) => v.IsDate(o), (o) => v.MinDate(new Date('2020-01-01'), o)] as Rule[],
    values: DATES.filter((date) => date !== 'soon'),
    types: [Date, Date, undefined],
  },
  {
    designType: Object,
    rules: [(o) => v.IsObject(o), (o) => v.IsNotEmptyObject({}, o)] as Rule[],
    values: [{}, { x: [1] }, { constructor: 1 }],
    types: [undefined],
  },
];

export const JUNK = [...TEXTS, ...NUMBERS, ...DATES, true, false, [], [[]], ['a'], [1], [null], {}, { a: 'a' }, [{}]];

export const wellTyped = (value: unknown): Sample => ({ value, isWellTyped: true });

export function listOf(items: fc.Arbitrary<Sample>): fc.Arbitrary<Sample> {
  return fc.array(items, { maxLength: 3 }).map((samples) => ({
    value: samples.map(({ value }) => value),
    isWellTyped: samples.every(({ isWellTyped }) => isWellTyped),
  }));
}

export const scalarKinds: fc.Arbitrary<Kind> = fc.constantFrom(...SCALARS).chain((scalar) =>
  fc
    .record({
      rules: fc.subarray(scalar.rules, { maxLength: 2 }),
      general: fc.oneof(fc.constant([]), fc.subarray(ANY_RULES, { maxLength: 1 })),
      lists: fc.option(fc.subarray(LIST_RULES, { maxLength: 2 }), { freq: 2 }),
      type: fc.constantFrom<unknown>(...scalar.types),
      isUnion: fc.boolean(),
    })
    .map(({ rules, general, lists, type, isUnion }) => {
      const items = fc.constantFrom<unknown>(...scalar.values).map(wellTyped);
      const all = [...rules, ...general];
      return {
        label: `${scalar.designType.name}${lists ? '[]' : ''}${isUnion ? ' | null' : ''} ${[...all, ...(lists ?? [])].join(' ')} @Type(${(type as never as Date)?.['name']})`,
        designType: isUnion ? Object : lists ? Array : scalar.designType,
        decorators: [
          ...all.map((rule) => rule({ each: !!lists })),
          ...(lists ?? []).map((rule) => rule()),
          ...(type ? [Type(() => type as never)] : []),
        ],
        values: lists ? listOf(items) : items,
        initials: lists
          ? [[]]
          : type === Date
            ? [new Date(0)]
            : scalar.values.slice(0, 3).filter((value) => typeof value !== 'object'),
      };
    }),
);

/** The decorators that go with any type. `key` is the property's name. */
export const MODIFIERS: ((key: string) => PropertyDecorator)[] = [
  () => v.IsOptional(),
  () => v.ValidateIf((_, value) => value !== undefined),
  () => v.ValidateIf((_, value) => value !== null),
  () => v.ValidateIf((object) => !object.a),
  () => Expose(),
  (key) => Expose({ name: `${key}_sent` }),
  (key) => Expose({ name: `${key}_sent`, toPlainOnly: true }),
  () => Expose({ groups: ['admin'] }),
  () => Expose({ since: 2 }),
  () => Exclude({ toClassOnly: true }),
  () => Exclude({ toPlainOnly: true }),
  () => Transform(({ value }) => (typeof value === 'string' ? value.trim() : value)),
  () => Transform(({ value }) => value || undefined),
  () => Transform(({ value, obj }) => value ?? obj.extra, { toClassOnly: true }),
  () => Transform(() => 'masked', { toPlainOnly: true }),
  () => Transform(() => 'grouped', { groups: ['admin'] }),
];
