import {
  TransformationType,
  type ExposeOptions,
  type TransformMetadata,
  type TypeHelpOptions,
  type TypeMetadata,
} from 'class-transformer';
import type { Class } from '../../../core/src/index.js';
import { reflected, transformerStorage } from './storage.js';
import { validationsOf, type Validation } from './validation.js';

/** The options of Swagger's `@ApiProperty` that matter here. */
export interface ApiOptions {
  readonly type?: unknown;
  readonly isArray?: boolean;
  readonly enum?: unknown;
  readonly items?: ApiOptions;
  readonly required?: boolean;
  readonly nullable?: boolean;
  readonly format?: string;
  readonly description?: string;
  readonly example?: unknown;
  readonly deprecated?: boolean;
}

/** All that the decorators of the old libraries say of one property. */
export interface Property {
  readonly owner: Class;
  readonly name: string;
  /** Such as `CreateUserDto.email`. */
  readonly where: string;
  /** The constructor that TypeScript emits for the declared type. It is `Object` for a union or an interface. */
  readonly designType: unknown;
  readonly validation?: Validation;
  readonly type?: TypeMetadata;
  readonly expose?: ExposeOptions;
  readonly api?: ApiOptions;
  /** In the order in which they apply. */
  readonly transforms: Readonly<Record<'reading' | 'writing', readonly TransformMetadata[]>>;
  /** Its getter and setter, or its method, if the class has those in place of a plain property. */
  readonly member?: PropertyDescriptor;
}

/** The properties that have a validator, `@Expose`, `@Type` or `@ApiProperty`. */
export function propertiesOf(owner: Class): Property[] {
  const storage = transformerStorage();
  const prototype = owner.prototype as object;
  const documented = reflected<string[]>('swagger/apiModelPropertiesArray', prototype) ?? [];
  const names = new Set([
    ...documented.map((key) => key.slice(1)),
    ...validationsOf(owner).keys(),
    ...storage.getExposedMetadatas(owner).map(({ propertyName }) => propertyName!),
    ...typedIn(owner),
  ]);
  return [...names].map((name) => propertyOf(owner, name));
}

export function propertyOf(owner: Class, name: string): Property {
  const storage = transformerStorage();
  const prototype = owner.prototype as object;
  return {
    owner,
    name,
    where: `${owner.name}.${name}`,
    designType:
      reflected<unknown>('design:type', prototype, name) ??
      (storage.findTypeMetadata(owner, name)?.reflectedType as unknown),
    validation: validationsOf(owner).get(name),
    type: storage.findTypeMetadata(owner, name),
    expose: storage.findExposeMetadata(owner, name)?.options,
    api: reflected<ApiOptions>('swagger/apiModelProperties', prototype, name),
    transforms: {
      reading: storage.findTransformMetadatas(owner, name, TransformationType.PLAIN_TO_CLASS),
      writing: storage.findTransformMetadatas(owner, name, TransformationType.CLASS_TO_PLAIN),
    },
    member: memberOf(prototype, name),
  };
}

/** The storage has no method that lists these. Nest's mapped types read the same map. */
function typedIn(owner: Class): string[] {
  if (!owner.prototype) return [];
  const types = transformerStorage()['_typeMetadatas'] as Map<unknown, Map<string, unknown>>;
  return [...typedIn(Object.getPrototypeOf(owner) as Class), ...(types.get(owner)?.keys() ?? [])];
}

function memberOf(prototype: object | null, name: string): PropertyDescriptor | undefined {
  if (!prototype || prototype === Object.prototype) return undefined;
  return Object.getOwnPropertyDescriptor(prototype, name) ?? memberOf(Object.getPrototypeOf(prototype) as object, name);
}

/** Stands for the class of a `@Type` that chooses it by looking at the data. */
const BY_DATA = Symbol();

/** What `@Type` names. It is asked for late, since classes may import each other. */
export function targetOf({ type }: Property): unknown {
  if (!type?.typeFunction) return type?.reflectedType;
  // Many write `(type) => Photo` and never use the parameter.
  let looks = false;
  const help = new Proxy({} as TypeHelpOptions, { get: () => ((looks = true), {}) });
  try {
    const target = type.typeFunction(help);
    return looks ? BY_DATA : target;
  } catch (error) {
    if (looks) return BY_DATA;
    throw error;
  }
}

/** What `@Type` names, and then the classes of its discriminator. */
export function classesIn(property: Property): unknown[] {
  return [targetOf(property), ...(property.type?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [])];
}

export function choosesByData(property: Property): boolean {
  return targetOf(property) === BY_DATA;
}

/** The field options that `@ApiProperty` has too. */
export function documentationOf({ api = {} }: Property): Pick<ApiOptions, 'description' | 'example' | 'deprecated'> {
  const { description, example, deprecated } = api;
  return { description, example, deprecated };
}
