// Checked twice: with legacy decorators, and with standard ones.
import { dateMapper, defineModel, enumOf, Exclude, Field, generic, integer, mapOf, nullable } from 'wireform';
import { recordOf, Serializable, setOf, taggedUnion, tupleOf, typeParam, unionOf } from 'wireform';
import type { FieldDecorator, FieldOptions, HookContext, Ref } from 'wireform';
import { z } from 'zod';
import { typeOf } from '../../test/testing/type-assertions.js';

enum Size {
  Small,
  Large,
}
enum Colour {
  Red = 'red',
  Blue = 'blue',
}
interface Named {
  name: string;
}
class Cat implements Named {
  name = '';
  lives = 9;
}
class Dog {
  name = '';
  tricks: string[] = [];
}

export class Page<T> {
  @Field([typeParam('T')]) items!: T[];
  @Field(typeParam('T'), { optional: true }) first?: T;
  @Field(integer) total!: number;
}

export class Members {
  @Field(String) private secret = '';
  @Field(Number) protected count = 0;
  @Field(Date) readonly createdAt!: Date;
  @Field(String, { optional: true }) email?: string;
  @Field(String) accessor title = '';
  @Field(Boolean) active = false;
  @Field() inferred!: string;
  @Field({ groups: ['admin'] }) inferredWithOptions!: string;
  @Exclude() cache = new Map<string, Cat>();

  @Field(Number) get total(): number {
    return this.count;
  }
  @Field(String) set password(value: string) {
    this.secret = value;
  }
}

export class Types {
  @Field(String) literal!: 'on' | 'off';
  @Field(String) branded!: string & { brand: 'id' };
  @Field(String) colourAsText!: Colour;
  @Field(enumOf(Colour)) colour = Colour.Red;
  @Field(enumOf(Size)) size!: Size;
  @Field([enumOf(Colour)]) colours!: Colour[];
  @Field([String]) readonlyList!: readonly string[];
  @Field([String]) readonlyLiterals!: readonly ('a' | 'b')[];
  @Field([Number]) pair!: [number, number];
  @Field(String, { nullable: true }) note!: string | null;
  @Field(nullable(String), { optional: true }) mood?: 'up' | 'down' | null;
  @Field(String, { optional: true }) loadedLater: string | null = null;
  @Field(Cat) byInterface!: Named;
  @Field(() => Types, { optional: true }) parent?: Ref<Types>;
  @Field([() => Types]) children!: Types[];
  @Field(() => [Types]) siblings!: Types[];
  @Field(Object) anything!: Record<string, unknown>;
  @Field([Object]) rows!: Named[];
  @Field(Uint8Array) bytes!: Uint8Array;
  @Field('Cat') byName!: Cat;
  @Field(setOf(String)) set!: ReadonlySet<string>;
  @Field(mapOf(String, Cat)) map = new Map<string, Cat>();
  @Field(recordOf(Number)) scores!: Partial<Record<Colour, number>>;
  @Field(tupleOf(Number, String)) tuple!: readonly [number, string];
  @Field(unionOf(String, Number)) id!: string | number;
  @Field(taggedUnion('kind', { cat: Cat, dog: Dog })) pet!: Cat | Dog;
  @Field(generic(Page, { T: Cat })) page!: Page<Cat>;
  @Field(dateMapper('Date')) born!: Date;
}

export class Callbacks {
  role = '';
  @Field(String, { afterDeserialize: (text) => text.trim() }) trimmed!: string;
  @Field(String, { afterDeserialize: (text) => text.split(','), beforeSerialize: (list: string[]) => list.join() })
  list!: string[];
  @Field(Number, { afterSerialize: (value: number, { format }: HookContext) => (format ? String(value) : value) })
  price!: number;
  @Field(String, { beforeDeserialize: (text: string) => text.toLowerCase() }) lower!: string;
  @Field(String, { when: (self: Callbacks, { key }) => self.role === key }) guarded!: string;
  @Field(Number, { validate: (value) => value % 2 === 0 }) even!: number;
  @Field(String, { validate: [z.string(), { test: (text) => text.length > 1, code: 'short' }] }) checked!: string;
  @Field(String, { nullable: true, validate: (text) => text.length > 1 }) checkedUnlessNull!: string | null;
  @Field([String], { default: () => [], groups: ['a'], only: 'request', name: ['a', 'b'] }) tags!: string[];
  @Field(Date, { formats: { legacy: { type: dateMapper('UnixSeconds'), name: 'At' } } }) at!: Date;
}

export class Contradictions {
  // @ts-expect-error -- a string is no number
  @Field(String) count!: number;
  // @ts-expect-error -- nor when it is optional
  @Field(Number, { optional: true }) email?: string;
  // @ts-expect-error -- nor with other options that take callbacks
  @Field(Number, { validate: (value) => value > 0 }) code!: string;
  // @ts-expect-error -- a date is no string
  @Field(Date) createdAt!: string;
  // @ts-expect-error -- one is not many
  @Field(Cat) cats!: Cat[];
  // @ts-expect-error -- many are not one
  @Field([String]) tag!: string;
  // @ts-expect-error -- the items differ
  @Field([String]) sizes!: readonly number[];
  // @ts-expect-error -- another class
  @Field(() => Cat) dog!: Dog;
  // @ts-expect-error -- the property cannot hold null
  @Field(String, { nullable: true }) note!: string;
  // @ts-expect-error -- nor through the descriptor
  @Field(nullable(String)) remark!: string;
  // @ts-expect-error -- another enum
  @Field(enumOf(Colour)) size!: Size;
  // @ts-expect-error -- a set is no array
  @Field(setOf(String)) list!: string[];
  // @ts-expect-error -- a getter is checked too
  @Field(String) get total(): number {
    return 0;
  }
  // @ts-expect-error -- a misspelt option
  @Field(String, { group: ['admin'] }) misspelt!: string;
  // @ts-expect-error -- a misspelt option beside a good one
  @Field(String, { optional: true, group: ['admin'] }) halfMisspelt?: string;
  // @ts-expect-error -- a rule for another type
  @Field(String, { validate: (value: number) => value > 0 }) rule!: string;
}

@Serializable({ create: ({ amount }: Annotated) => new Annotated(amount) })
export class Annotated {
  @Field(Number) readonly amount: number;
  constructor(amount: number) {
    this.amount = amount;
  }
}

@Serializable<Explicit>({ create: (fields) => new Explicit(fields.amount) })
export class Explicit extends Annotated {}

@Serializable({ create: (fields: { amount: number }) => new FromFields(fields.amount) })
export class FromFields extends Annotated {
  double(): number {
    return this.amount * 2;
  }
}

@Serializable({ name: 'Base', naming: (property) => property.toUpperCase() })
export abstract class Abstract {}

@Serializable({ create: ({ amount }: Guarded) => Guarded.of(amount) })
export class Guarded {
  private constructor(readonly amount: number) {}
  static of(amount: number): Guarded {
    return new Guarded(amount);
  }
}

// @ts-expect-error -- create must make this class
@Serializable({ create: () => new Cat() })
export class Mismade extends Dog {}

typeOf(defineModel(Cat, { fields: { name: String, lives: { type: integer, min: 0 } } })).is<typeof Cat>();
defineModel(Annotated, { create: ({ amount }) => new Annotated(amount), fields: { amount: { exclude: true } } });
defineModel(Dog, { fields: { tricks: [String], name: { type: String, validate: (text: string) => text !== '' } } });
// @ts-expect-error -- a field needs its type
defineModel(Cat, { fields: { name: { optional: true } } });

// Options and decorators are also kept in variables and passed around.
const adminOnly = { groups: ['admin'], optional: true };
const orNull = { nullable: true } as const;
const misspelt = { optional: true, group: ['admin'] };
declare const anyOptions: FieldOptions;

const Title = (options?: FieldOptions<string>): FieldDecorator<string> => Field(String, options);
export const asProperty: PropertyDecorator = Field(String, { min: 1 });
export const asAnyField: FieldDecorator = Field([String]);
export const handMade: FieldDecorator = () => {};

export class Shared {
  @Field(String, adminOnly) email?: string;
  @Field(String, orNull) note!: string | null;
  @Field(String, anyOptions) name!: string;
  @Field<StringConstructor, { nullable: true }>(String, { nullable: true }) spelledOut!: string | null;
  @Title({ max: 80 }) title!: string;
  // @ts-expect-error -- a misspelt option
  @Field(String, misspelt) phone?: string;
  // @ts-expect-error -- the property cannot hold null
  @Field(String, orNull) remark!: string;
  // @ts-expect-error -- options of an unknown kind do not turn the check off
  @Field(String, anyOptions) age!: number;
  // @ts-expect-error -- nor does a decorator of one's own
  @Title() count!: number;
  // @ts-expect-error -- an accessor is checked too
  @Field(String) accessor size = 0;
  // @ts-expect-error -- and a setter
  @Field(String) set limit(_value: number) {}
  // @ts-expect-error -- and a list's items, through a function
  @Field([() => Cat]) dogs!: Dog[];
}

export const asOneField: FieldDecorator<string> = Field();
[Field(String)].push(Field(Number), Exclude());

// A decorator that is applied by hand is checked too.
declare const anyKey: string;
Field(Number)(Cat.prototype, 'lives');
Field(String)(Members.prototype, 'secret');
Field(String)(Cat.prototype, anyKey);
Field(String)({} as object, 'name');
Exclude()(Cat.prototype, 'lives');
// @ts-expect-error -- a string is no number
Field(String)(Cat.prototype, 'lives');
// @ts-expect-error -- the property cannot hold null
Field(String, { nullable: true })(Cat.prototype, 'name');
