// A plan says what to do for one type in one format, view and direction. It is data: an engine carries it out.
// Its kind is its shape, which is all that schemas, encodings and generated code need to know of it.
import type { HookName } from '../declarations/context.js';
import type { DataMapper } from '../declarations/data-mapper.js';
import type { FieldDeclaration, ModelDeclaration } from '../declarations/declaration.js';
import type { Entry } from '../declarations/entries.js';
import type { JsonSchema } from '../declarations/json-schema.js';
import type { Checks, ModelValidator } from '../declarations/options.js';
import type { ScalarKind } from '../declarations/scalar-types.js';
import type { Class, Type } from '../declarations/type.js';
import type { Mode } from './mode.js';

/** What a generic model's `typeParam`s stand for. Each type keeps the arguments of the place that named it. */
export type TypeArguments = Readonly<Record<string, { readonly type: Type; readonly outer?: TypeArguments }>>;

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** The `className` that hand-written serializers see. */
  readonly name: string;
  readonly mode: Mode;
  /** What was planned, so that it can be planned again in another view. */
  origin?: { readonly type: Type; readonly typeArguments?: TypeArguments };
  /** How a type that is not built in is converted. Only the layers above know what is in it. */
  readonly behaviour?: object;
  /** How the format spells `null` in place of this type, should the place allow it. */
  readonly nullSpelling?: NullablePlan;
  /** What its schema says besides what its kind does, such as a `format`. */
  readonly keywords?: JsonSchema;
  /** Where the registry's engine keeps what it has made of this plan. */
  converter?: unknown;
  textWriter?: unknown;
  listWriter?: unknown;
}

export type ScalarPlan = Node<ScalarKind>;

/** A value that its own behaviour reads and writes whole. */
export interface LeafPlan extends Node<'leaf'> {
  /** Its form on the wire, from which the text encodings also learn how to spell it. */
  readonly schema: JsonSchema;
  /** What it is in the program, if that is known, which says whether `min`, `max` and `pattern` make sense. */
  readonly holds?: ScalarKind | 'list';
  /** Every value on the wire with the program's, if there are only so many. A value is written as its first. */
  readonly pairs?: readonly (readonly [wire: Literal, value: Literal])[];
  /** Whether `''` is one of its spellings. */
  readonly takesBlank?: boolean;
  /** Whether it is a JSON number that must reach it digit for digit. */
  readonly takesDigits?: boolean;
}

/** Another type, with something done before or after. The wire's shape is the other's. */
export interface WrapperPlan extends Node<'wrapper'> {
  readonly item: Plan;
  /** The built-in kind that a format has put the other type in place of. */
  readonly standsFor?: Plan['kind'];
  /** The rules that it adds. */
  readonly checks?: Checks;
  /** The JSON Schema `format` to which it limits text. */
  readonly format?: string;
  /** Whether it trims text, and counts blank text as missing. */
  readonly trims?: boolean;
}

/** `Object`: any JSON value when read, and whatever the value holds when written. */
export type DynamicPlan = Node<'dynamic'>;

export interface NullablePlan extends Node<'nullable'> {
  readonly item: Plan;
  /** What else stands for `null` on the wire. The first is written. With these, it has a behaviour. */
  readonly markers?: readonly unknown[];
}

/** An array on the wire. Without a behaviour, it is an array in the program too. */
export interface ListPlan extends Node<'list'> {
  readonly item: Plan;
}

export interface TuplePlan extends Node<'tuple'> {
  readonly items: readonly Plan[];
}

/** An object with any keys on the wire. Without a plan for its keys, it is a plain object in the program too. */
export interface DictionaryPlan extends Node<'dictionary'> {
  readonly key?: Plan;
  readonly item: Plan;
}

/** A value that an enum or a tag may have. */
export type Literal = string | number | boolean;

export interface EnumPlan extends Node<'enum'> {
  readonly values: readonly Literal[];
  /** The name of its schema, if it has one of its own. */
  readonly title?: string;
  /** What an unknown value reads as. */
  readonly fallback?: Literal;
}

export interface UnionPlan extends Node<'union'> {
  readonly members: readonly Plan[];
}

export interface TaggedPlan extends Node<'tagged'> {
  /** The tag's wire path, and the first key of that. */
  readonly path: readonly string[];
  readonly key: string;
  /** The property that holds the tag in a plain row. */
  readonly property: string;
  /** By the text of their tags. Each is a model, or a tagged union again. */
  readonly members: ReadonlyMap<string, Plan>;
  /** Each tag as it is written, by its text. */
  readonly tags: ReadonlyMap<string, Literal>;
  /** The model for any other tag. */
  readonly fallback?: Plan;
}

export interface MapperPlan extends Node<'mapper'> {
  readonly mapper: DataMapper;
}

/** A type that no built-in serializer knows. Only a hand-written one can read it. */
export interface ForeignPlan extends Node<'foreign'> {
  readonly class?: Class;
}

/** A type whose values are offered to hand-written serializers first. */
export interface OfferedPlan extends Node<'offered'> {
  readonly candidates: readonly Entry[];
  readonly fallback: Plan;
}

/** One thing that happens to a field's value on its way. `converters/steps.ts` says what each does. */
export type Step =
  | 'select'
  | 'when'
  | 'load'
  | 'fetch'
  | HookName
  | 'skipBlank'
  | 'skipSpace'
  | 'omitNull'
  | 'compute'
  | 'default'
  | 'null'
  | 'require'
  | 'convert'
  | 'check'
  | 'place';

/** The class that a callback was written for, and so expects an instance of. */
export interface Home {
  /** The model's own class. If that is a derived one, those that the callback has come from follow. */
  readonly declarations: readonly ModelDeclaration[];
  readonly typeArguments: TypeArguments | undefined;
  /** Whether `coerce` holds for all of the model's fields. */
  readonly coerces: boolean;
  /** Where `rows/traits.ts` keeps what it has learnt of them. */
  traits: unknown;
}

export interface FieldPlan {
  readonly declaration: FieldDeclaration;
  /** The class that it is a field of. */
  readonly owner: Class;
  readonly home: Home;
  readonly property: string;
  /** It is empty for a flattened field. */
  readonly path: readonly string[];
  readonly aliases: readonly (readonly string[])[];
  readonly plan: Plan;
  /** Whether the key may be absent from the wire in this view. */
  readonly optional: boolean;
  /** The value's way from its source to its target. A step that yields nothing ends it. */
  readonly steps: readonly Step[];
  /** The way that is taken instead when the value turns out to be missing. */
  readonly whenMissing: readonly Step[];
}

/** One thing that happens to a model once its fields are in place. `converters/model-steps.ts` says what each does. */
export type ModelStep =
  'readUndeclared' | 'refuseUnknown' | 'create' | 'validate' | 'keepUnknown' | 'writeUndeclared' | 'restoreUnknown';

/** Wire keys as a tree. A key that is itself a field's has `null` below it. */
export type KnownKeys = ReadonlyMap<string, KnownKeys | null>;

/** What tells a model's unknown keys from its own, in a format that keeps them. */
export interface Keeping {
  /** The wire paths of all declared fields, in the view or not. */
  readonly declared: KnownKeys;
  /** Whether a key is some spelling of a field outside the view. */
  hides(key: string): boolean;
  /** What a model's steps `keepUnknown` and `restoreUnknown` do. Only the layers above know what is in it. */
  readonly behaviour?: object;
}

export interface ModelPlan extends Node<'model'> {
  readonly declaration: ModelDeclaration;
  readonly home: Home;
  /** The plans of a generic model's type arguments. */
  readonly arguments: readonly Plan[];
  /** Whether an unknown key is an issue. */
  readonly refusesUnknown: boolean;
  readonly steps: readonly ModelStep[];
  /** What the step `validate` applies. */
  readonly rules: readonly { readonly rule: ModelValidator; readonly home: Home }[];
  /** The fields in the view. Like those below, they are filled in by the time that planning ends. */
  fields: readonly FieldPlan[];
  /** With `expose: 'all'`, the keys that are spoken for: every spelling of every declared field. */
  reserved: ReadonlySet<string> | undefined;
  /** When reading, the wire paths of all declared fields, in the view or not. */
  declaredPaths: readonly (readonly string[])[];
  keeping: Keeping | undefined;
  /** Whether any of its fields may hold a row. */
  nestsRows: boolean;
  /** Whether the model can hold itself, and so must look out for cycles. */
  recursive: boolean;
}

export type Plan =
  | ScalarPlan
  | LeafPlan
  | WrapperPlan
  | DynamicPlan
  | NullablePlan
  | ListPlan
  | TuplePlan
  | DictionaryPlan
  | EnumPlan
  | UnionPlan
  | TaggedPlan
  | MapperPlan
  | ForeignPlan
  | OfferedPlan
  | ModelPlan;
