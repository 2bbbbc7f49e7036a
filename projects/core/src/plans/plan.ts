// A plan says what to do for one type in one format, view and direction. It is data: an engine carries it out.
// Its kind is its shape, which is all that schemas, encodings and generated code need to know of it.
import type { HookName } from '../declarations/context.js';
import type { DataMapper } from '../declarations/data-mapper.js';
import type { FieldDeclaration, ModelDeclaration } from '../declarations/declaration.js';
import type { Entry } from '../declarations/entries.js';
import type { JsonSchema } from '../declarations/json-schema.js';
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
  /** Where the registry's engine keeps what it has made of this plan. */
  converter?: unknown;
  textWriter?: unknown;
}

export type ScalarPlan = Node<ScalarKind>;

/** A value that its own behaviour reads and writes whole. */
export interface LeafPlan extends Node<'leaf'> {
  /** Its form on the wire, from which the text encodings also learn how to spell it. */
  readonly schema: JsonSchema;
  /** The scalar that it is in the program, if any, which says whether `min`, `max` and `pattern` make sense. */
  readonly holds?: ScalarKind;
}

/** `Object`: any JSON value when read, and whatever the value holds when written. */
export type DynamicPlan = Node<'dynamic'>;

export interface NullablePlan extends Node<'nullable'> {
  readonly item: Plan;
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

export interface EnumPlan extends Node<'enum'> {
  readonly values: readonly (string | number | boolean)[];
}

export interface UnionPlan extends Node<'union'> {
  readonly members: readonly Plan[];
}

export interface TaggedPlan extends Node<'tagged'> {
  /** The tag's wire key. */
  readonly key: string;
  /** The property that holds the tag in a plain row. */
  readonly property: string;
  readonly members: ReadonlyMap<string, Plan>;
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
export type Step = 'when' | 'fetch' | HookName | 'skipBlank' | 'default' | 'require' | 'convert' | 'check' | 'place';

export interface FieldPlan {
  readonly declaration: FieldDeclaration;
  readonly property: string;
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
export type ModelStep = 'readUndeclared' | 'refuseUnknown' | 'create' | 'writeUndeclared';

export interface ModelPlan extends Node<'model'> {
  readonly declaration: ModelDeclaration;
  /** The plans of a generic model's type arguments. */
  readonly arguments: readonly Plan[];
  /** Whether an unknown key is an issue. */
  readonly strict: boolean;
  readonly steps: readonly ModelStep[];
  /** The fields in the view. Like the two below, they are filled in by the time that planning ends. */
  fields: readonly FieldPlan[];
  /** With `expose: 'all'`, the keys that are spoken for: every spelling of every declared field. */
  reserved: ReadonlySet<string> | undefined;
  /** Whether the model can hold itself, and so must look out for cycles. */
  recursive: boolean;
}

export type Plan =
  | ScalarPlan
  | LeafPlan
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

/** The plan that serves when no hand-written serializer claims a value. */
export function builtInOf(plan: Plan): Plan {
  return plan.kind === 'offered' ? plan.fallback : plan;
}

/** The plan of a value that is not `null`. */
export function nonNullOf(plan: Plan): Plan {
  return plan.kind === 'nullable' ? nonNullOf(plan.item) : plan;
}

/** The plan of a value that is not `null` and that no hand-written serializer claims. */
export function coreOf(plan: Plan): Plan {
  return builtInOf(nonNullOf(plan));
}
