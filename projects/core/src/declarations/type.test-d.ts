import { arrayMapperOf, createMapper, DateFormat, dateMapper, enumOf, generic, integer, mapOf } from 'wireform';
import { nullable, objectMapper, recordOf, SerializerFactory, setOf, taggedUnion, tupleOf, unionOf } from 'wireform';
import type { Class, Infer, Type } from 'wireform';
import { typeOf } from '../../test/testing/type-assertions.js';

declare class Cat {
  kind: 'cat';
  lives: number;
}
declare class Dog {
  kind: 'dog';
  tricks: string[];
  constructor(tricks: string[]);
}
declare abstract class Shape {
  area: number;
}
declare class Page<T> {
  items: T[];
}
enum Size {
  Small,
  Large,
}
enum Colour {
  Red = 'red',
  Blue = 'blue',
}

const serializer = SerializerFactory();
declare const data: unknown;

// @ts-expect-error -- the assertion itself can fail
typeOf(serializer.deserialize(data, String)).is<unknown>();

typeOf(serializer.deserialize(data, String)).is<string>();
typeOf(serializer.deserialize(data, Number)).is<number>();
typeOf(serializer.deserialize(data, Boolean)).is<boolean>();
typeOf(serializer.deserialize(data, BigInt)).is<bigint>();
typeOf(serializer.deserialize(data, Date)).is<Date>();
typeOf(serializer.deserialize(data, URL)).is<URL>();
typeOf(serializer.deserialize(data, Uint8Array)).is<Uint8Array>();
typeOf(serializer.deserialize(data, Object)).is<unknown>();
typeOf(serializer.deserialize(data, integer)).is<number>();

typeOf(serializer.deserialize(data, Dog)).is<Dog>();
typeOf(serializer.deserialize(data, Shape)).is<Shape>();
typeOf(serializer.deserialize(data, () => Cat)).is<Cat>();
typeOf(serializer.deserialize(data, [Cat])).is<Cat[]>();
typeOf(serializer.deserialize(data, [[() => Cat]])).is<Cat[][]>();
typeOf(serializer.deserialize(data, () => [Cat])).is<Cat[]>();
typeOf(serializer.decode('[]', [Date])).is<Date[]>();

typeOf(serializer.deserialize(data, 'boolean')).is<boolean>();
typeOf(serializer.deserialize(data, 'Date[]')).is<Date[]>();
typeOf(serializer.deserialize(data, 'Cat')).is<unknown>();
typeOf(serializer.deserialize(data, 'Cat[]')).is<unknown[]>();
typeOf(serializer.deserialize(data, data as Type)).is<unknown>();
typeOf(serializer.deserialize(data, data as Class<Cat>)).is<Cat>();

typeOf(serializer.deserialize(data, nullable([Cat]))).is<Cat[] | null>();
typeOf(serializer.deserialize(data, [nullable(Cat)])).is<(Cat | null)[]>();
typeOf(serializer.deserialize(data, setOf(Date))).is<Set<Date>>();
typeOf(serializer.deserialize(data, mapOf(integer, [Cat]))).is<Map<number, Cat[]>>();
typeOf(serializer.deserialize(data, recordOf(Boolean))).is<Record<string, boolean>>();
typeOf(serializer.deserialize(data, tupleOf(String, [Number], Cat))).is<[string, number[], Cat]>();
typeOf(serializer.deserialize(data, unionOf(String, [Cat]))).is<string | Cat[]>();
typeOf(serializer.deserialize(data, enumOf(['on', 'off', 0]))).is<'on' | 'off' | 0>();
typeOf(serializer.deserialize(data, generic(Page<Cat>, { T: Cat }))).is<Page<Cat>>();
serializer.deserialize(data, enumOf(Size)) satisfies Size;
serializer.deserialize(data, enumOf(Colour)) satisfies Colour;

const day = dateMapper(DateFormat.Date);
const words = createMapper({
  serialize: (list: string[]) => list.join(),
  deserialize: (text: string) => text.split(','),
});
typeOf(serializer.deserialize(data, day)).is<Date>();
typeOf(serializer.deserialize(data, [words])).is<string[][]>();
typeOf(serializer.deserialize(data, arrayMapperOf(day))).is<Date[]>();
typeOf(serializer.deserialize(data, objectMapper({ born: day })).born).is<Date>();
typeOf(dateMapper(DateFormat.UnixSeconds).serialize(new Date())).is<number>();

const Pet = taggedUnion('kind', { cat: Cat, dog: () => Dog });
const pet: Infer<typeof Pet> = serializer.deserialize(data, Pet);
typeOf(serializer.deserialize(data, Pet)).is<Cat | Dog>();
if (pet.kind === 'cat') typeOf(pet).is<Cat>();
if (pet instanceof Dog) typeOf(pet.tricks).is<string[]>();

// A function of the user's own can pass the inference on.
const load = <const T extends Type>(type: T): Infer<T> => serializer.deserialize(data, type);
typeOf(load([Cat])).is<Cat[]>();
export const loadOne = <T>(type: Class<T>): T => serializer.deserialize(data, type);
export const loadAll = <T>(type: new () => T): T[] => serializer.deserialize(data, [type]);

// @ts-expect-error -- an array has one item type
serializer.deserialize(data, [String, Number]);
// @ts-expect-error -- a number is no type
serializer.deserialize(data, 7);
// @ts-expect-error -- options are no type
serializer.deserialize(data, { groups: ['admin'] });
