// What a property's decorators imply about its values. No decorator states a type outright, so several are consulted.
import { enumOf, integer, type Class, type Type } from '../../../core/src/index.js';
import { isLiteral } from '../../../core/src/internal.js';
import type { Constraint } from './constraint.js';
import type { ApiOptions, Property } from './property.js';

/** Whether a property holds a list. It is `'either'` for a type such as `Photo[] | null`, which is emitted as `Object`. */
export type Plurality = 'one' | 'list' | 'either';

/** Gives the type of a class that another one holds. */
export type Derive = (target: Class) => Type;

const NUMERIC = ['isNumber', 'min', 'max', 'isPositive', 'isNegative', 'isDivisibleBy'];
const DATED = ['isDate', 'minDate', 'maxDate'];

/** The stock validators that accept more than one kind of value. Of the rest, all but the above accept only text. */
const UNTYPED = [
  ...['isDefined', 'isEmpty', 'isNotEmpty', 'equals', 'notEquals', 'isIn', 'isNotIn', 'isEnum'],
  ...['isLatitude', 'isLongitude', 'isTimeZone', 'isObject', 'isNotEmptyObject', 'isInstance'],
];

const API_SCALARS: Partial<Record<string, Type>> = { string: String, number: Number, integer, boolean: Boolean };

function isAboutLists({ name }: Constraint): boolean {
  return name === 'isArray' || name.startsWith('array');
}

export function stockOf({ validation }: Property): Constraint[] {
  return validation?.constraints.filter(({ isStock }) => isStock) ?? [];
}

export function pluralityOf(property: Property): Plurality {
  const { designType, api, type, validation } = property;
  const stock = stockOf(property);
  const whole = stock.filter(({ each }) => !each);
  if (whole.some(isAboutLists)) return 'list';
  if (impliedBy(whole) || whole.some(({ name }) => name === 'isObject' || name === 'isNotEmptyObject')) return 'one';
  if (designType === Array || api?.isArray || api?.type === 'array' || Array.isArray(apiTypeOf(api))) return 'list';
  if (designType !== undefined && designType !== Object) return 'one';
  const isDocumented = api?.type !== undefined && api.type !== Object;
  return stock.some(({ each }) => each) || (!isDocumented && (type || validation?.isNested)) ? 'either' : 'one';
}

/** The stock validators that every item must pass, or the value itself if it is no list. */
export function itemConstraintsOf(property: Property): Constraint[] {
  const isOne = pluralityOf(property) === 'one';
  return stockOf(property).filter(({ each }) => each || isOne);
}

/** The narrowest of our types that holds all that these validators accept, if they settle on one. */
export function impliedBy(constraints: readonly Constraint[]): Type | undefined {
  const has = (...names: string[]): boolean => constraints.some(({ name }) => names.includes(name));
  const values = constraints.map(allowedBy).find(Boolean);
  if (values) return enumOf(values);
  if (has('isInt')) return integer;
  if (has(...NUMERIC)) return Number;
  if (has('isBoolean')) return Boolean;
  if (has(...DATED)) return Date;
  return constraints.some((each) => !UNTYPED.includes(each.name) && !isAboutLists(each)) ? String : undefined;
}

/** The values of `@IsEnum` or `@IsIn`, if an enum of ours can hold them. Whether `null` may stand is settled elsewhere. */
export function allowedBy({ name, args: [source] }: Constraint): (string | number | boolean)[] | undefined {
  if (name === 'isIn') return Array.isArray(source) ? literalsIn(source) : undefined;
  if (name !== 'isEnum' || !source) return undefined;
  const members = source as Record<string, unknown>;
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string): boolean => members[String(members[key])] === Number(key);
  return literalsIn(
    Object.keys(members).flatMap((key) => (typeof members[key] === 'string' && isReverse(key) ? [] : [members[key]])),
  );
}

function literalsIn(all: readonly unknown[]): (string | number | boolean)[] | undefined {
  const values = [...new Set(all)].filter((value) => value !== null && value !== undefined);
  return values.length && values.every(isLiteral) ? values : undefined;
}

export function isScalarClass(type: unknown): type is StringConstructor | NumberConstructor | BooleanConstructor {
  return type === String || type === Number || type === Boolean;
}

/** Whether a type is a class of the application or of a library, and not one of the runtime's. */
export function isUserClass(type: unknown): type is Class {
  return typeof type === 'function' && !!type.prototype && Reflect.get(globalThis, type.name) !== type;
}

/** The members of a property's discriminator by their tags, if those are text. Of two with one tag, the first counts. */
export function membersOf({ type }: Property, derive: Derive): Record<string, Type> | undefined {
  const subTypes = type?.options?.discriminator?.subTypes ?? [];
  if (!subTypes.length || subTypes.some(({ name }) => typeof name !== 'string')) return undefined;
  const firsts = subTypes.filter((each) => each === subTypes.find(({ name }) => name === each.name));
  return Object.fromEntries(firsts.map(({ name, value }) => [name, derive(value)]));
}

/** The type that `@ApiProperty` gives a value, or its items. */
export function documentedTypeOf({ api }: Property): unknown {
  const options = api?.items ?? api;
  const values = Array.isArray(options?.enum) && literalsIn(options.enum);
  if (values) return enumOf(values);
  const [type] = [apiTypeOf(options)].flat();
  return typeof type === 'string' ? API_SCALARS[type] : type;
}

function apiTypeOf({ type }: ApiOptions = {}): unknown {
  return typeof type === 'function' && !type.prototype ? (type as () => unknown)() : type;
}
