import type { Patch, Target } from '../closures/patch.js';
import type { Convert, Run } from '../closures/run.js';
import type { DataMapper } from '../data-mappers/data-mapper.js';
import type { FieldDeclaration, ModelDeclaration } from '../models/declaration.js';
import type { FieldRules } from '../models/options.js';
import type { Entry } from '../registry/entries.js';
import type { Class, Type } from '../types/type.js';
import type { Entries } from '../values/inspect.js';

/** The bits of a plan's mode. A plan serves one direction. */
export const READ = 0;
export const WRITE = 1;
/** Text and numbers are read as the declared type. */
export const COERCE = 2;
/** Models are read as plain objects with only the keys sent. */
export const PARTIAL = 4;
/** The built-in serializers serve even under `builtIns: false`: for what a hand-written one returned. */
export const BUILT_IN = 8;
/** The data is the program's own: any field may be missing, and a set or a map may come as one. */
export const LENIENT = 16;
/** Models are their properties, with nothing that concerns only the wire, so a round trip checks an instance. */
export const PROPERTIES = 32;

/** What a generic model's `typeParam`s stand for. Each type keeps the arguments of the place that named it. */
export type TypeArguments = Readonly<Record<string, { readonly type: Type; readonly outer?: TypeArguments }>>;

interface Node<Kind extends string> {
  readonly kind: Kind;
  /** The `className` that hand-written serializers see. */
  readonly name: string;
  readonly mode: number;
  /** What was planned, so that it can be planned again in another view. */
  origin?: { readonly type: Type; readonly typeArguments?: TypeArguments };
  /** Makes the closure that carries this plan out. */
  build(plan: this): Convert;
  /** Where `converterOf` keeps that closure. */
  convert?: Convert;
  /** Where `textWriterOf` keeps the closure that gives JSON text. */
  writeText?: Convert;
  /** How `patch` reads an object into an existing value of this type. Without it, the value is replaced. */
  merge?(patch: Patch, target: Target, data: Entries, run: Run, depth: number): unknown;
  /** Which of its members a value in the program belongs to, if the type has several. */
  memberOf?(value: unknown): Plan | undefined;
}

export type ScalarKind = 'string' | 'number' | 'integer' | 'boolean' | 'bigint' | 'date' | 'url' | 'bytes';
export type ScalarPlan = Node<ScalarKind>;

/** `Object`: any JSON value when read, and whatever the value holds when written. */
export type DynamicPlan = Node<'dynamic'>;

export interface NullablePlan extends Node<'nullable'> {
  readonly item: Plan;
}

export interface ArrayPlan extends Node<'array'> {
  readonly item: Plan;
  readonly jit: boolean;
}

export interface SetPlan extends Node<'set'> {
  readonly item: Plan;
}

export interface TuplePlan extends Node<'tuple'> {
  readonly items: readonly Plan[];
}

export interface RecordPlan extends Node<'record'> {
  readonly item: Plan;
}

export interface MapPlan extends Node<'map'> {
  readonly key: Plan;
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
  /** The tags that each member's class stands for. */
  readonly tagsByPrototype: ReadonlyMap<unknown, readonly string[]>;
}

export interface MapperPlan extends Node<'mapper'> {
  readonly mapper: DataMapper;
}

/** A type that no built-in serializer knows. Only a hand-written one can read it. */
export interface ForeignPlan extends Node<'foreign'> {
  readonly class?: Class;
}

/** A type that hand-written serializers are asked about first. */
export interface CustomPlan extends Node<'custom'> {
  readonly candidates: readonly Entry[];
  readonly fallback: Plan;
}

export interface FieldPlan {
  readonly declaration: FieldDeclaration;
  readonly property: string;
  readonly path: readonly string[];
  readonly aliases: readonly (readonly string[])[];
  readonly plan: Plan;
  /** Whether the key may be absent from the wire in this view. */
  readonly optional: boolean;
  /** The declared default, if this direction uses it. */
  readonly default?: unknown;
  /** The hooks of this direction that the view does not skip. */
  readonly before?: FieldRules['beforeSerialize'];
  readonly after?: FieldRules['afterSerialize'];
  /** Whether `min`, `max`, `pattern` or `validate` apply. */
  readonly checked: boolean;
  /** Whether one plain property access fetches the value. */
  readonly direct: boolean;
}

export interface ModelPlan extends Node<'model'> {
  readonly declaration: ModelDeclaration;
  /** The plans of a generic model's type arguments. */
  readonly arguments: readonly Plan[];
  readonly jit: boolean;
  /** Whether an unknown key is an issue. */
  readonly strict: boolean;
  /** The fields in the view. It is unset while they are being planned. */
  fields?: readonly FieldPlan[];
  /** With `expose: 'all'`, the keys that are spoken for: every spelling of every declared field. */
  reserved?: ReadonlySet<string>;
  /** Whether the model can hold itself, and so must look out for cycles. */
  recursive?: boolean;
}

/** How to convert one type in one format, view and direction, with every question about names answered. */
export type Plan =
  | ScalarPlan
  | DynamicPlan
  | NullablePlan
  | ArrayPlan
  | SetPlan
  | TuplePlan
  | RecordPlan
  | MapPlan
  | EnumPlan
  | UnionPlan
  | TaggedPlan
  | MapperPlan
  | ForeignPlan
  | CustomPlan
  | ModelPlan;

/** The plan that serves when no hand-written serializer claims a value. */
export function builtInOf(plan: Plan): Plan {
  return plan.kind === 'custom' ? plan.fallback : plan;
}

/** The plan of a value that is not `null` and that no hand-written serializer claims. */
export function coreOf(plan: Plan): Plan {
  return plan.kind === 'nullable' ? coreOf(plan.item) : builtInOf(plan);
}

/** Closures are built inside each other up to this depth. Those further down wait for their first call. */
const MAX_BUILDING_DEPTH = 24;
let buildingDepth = 0;

/** The closure that a plan keeps in `slot`, built on first use. */
export function built(plan: Plan, slot: 'convert' | 'writeText', build: (plan: Plan) => Convert): Convert {
  const known = plan[slot];
  if (known) return known;
  const later: Convert = (value, run, depth) => (plan[slot] ?? built(plan, slot, build))(value, run, depth);
  if (buildingDepth >= MAX_BUILDING_DEPTH) return later;
  // A recursive type meets this stand-in while its closure is being built.
  plan[slot] = later;
  let convert: Convert | undefined;
  buildingDepth++;
  try {
    return (convert = build(plan));
  } finally {
    buildingDepth--;
    plan[slot] = convert;
  }
}

const buildOwn = (plan: Plan): Convert => (plan as Node<string>).build(plan);

/** A plan's closure. */
export function converterOf(plan: Plan): Convert {
  return plan.convert ?? built(plan, 'convert', buildOwn);
}
