import {
  SerializationError,
  type Class,
  type ContextOptions,
  type Mapper,
  type Serializer,
} from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { coreOf, wireFieldsOf, deriveMapper, planOf } from '../../../core/src/internal.js';
import { PROPERTIES } from '../lenses.js';
import { mapperOf } from '../mapping.js';
import { InvalidValueError } from './invalid-value-error.js';

/** A contract adds its own settings to the context, so it must be an object. It may hold more than these keys. */
type ContractContext = ContextOptions & Record<string, unknown>;

const READING: ContextOptions = { coerce: true, validate: false };

/**
 * The base of a model that reads, writes and checks itself.
 *
 * @example
 * ```ts
 * class Booking extends DataContract {
 *   @Field(Number, { min: 1 }) nights!: number;
 * }
 *
 * Booking.fromJson('{"nights":0}').findFirstInvalidProperty(); // 'nights'
 * ```
 */
export class DataContract {
  /** The registry of this class and its subclasses. By default, one with only the built-in serializers. */
  declare static serializer?: Serializer;

  /** Like `fromObject`, from JSON text or bytes. */
  static fromJson<T>(this: Class<T>, json: string | Uint8Array, format?: string | null, context?: ContractContext): T {
    const mapper = mapperFor(this, format, { ...READING, ...context });
    return namingMember(mapper, () => mapper.decode(json)) as T;
  }

  /** Reads an instance, with `coerce`. Types and required keys are checked now, and the fields' rules by `validate`. */
  static fromObject<T>(this: Class<T>, data: unknown, format?: string | null, context?: ContractContext): T {
    const mapper = mapperFor(this, format, { ...READING, ...context });
    return namingMember(mapper, () => mapper.deserialize(data)) as T;
  }

  /** The declared fields as plain data, under their wire names. */
  toObject(format?: string | null, context?: ContractContext): Record<string, unknown> {
    const mapper = mapperFor(this.constructor as Class, format, context);
    return namingMember(mapper, () => mapper.serialize(this) as Record<string, unknown>, 'output');
  }

  /** The declared fields as JSON text. */
  toJson(format?: string | null, context?: ContractContext): string {
    const mapper = mapperFor(this.constructor as Class, format, context);
    return namingMember(mapper, () => mapper.encode(this), 'output');
  }

  /** Throws an `InvalidValueError` unless every property, in any group and at any depth, is as its field declares. */
  validate(context?: ContractContext): void {
    const mapper = deriveMapper(mapperFor(this.constructor as Class, null, { groups: true, ...context }), {
      lens: PROPERTIES,
    });
    // Writing checks the types, and reading back that nothing is missing and that the rules hold.
    namingMember(mapper, () => mapper.deserialize(mapper.serialize(this)));
  }

  /** The `memberName` that `validate` would report, or nothing for a valid instance. */
  findFirstInvalidProperty(context?: ContractContext): string | undefined {
    try {
      this.validate(context);
      return undefined;
    } catch (error) {
      if (error instanceof InvalidValueError) return error.memberName;
      throw error;
    }
  }
}

function mapperFor(type: Class, format: string | null | undefined, context?: ContextOptions): Mapper<unknown> {
  if (typeof type !== 'function') refuse('A contract', 'needs its class. Write (data) => Booking.fromObject(data).');
  return mapperOf(type, { serializer: (type as typeof DataContract).serializer, format, context });
}

/** Makes an error an `InvalidValueError` if it is about a member, and not about the whole, as bad JSON is. */
function namingMember<T>(mapper: Mapper<unknown>, convert: () => T, io: 'input' | 'output' = 'input'): T {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof SerializationError) || !error.issues[0].path.length) throw error;
    const { message, issues, cause } = error;
    const { path } = issues[0];
    const model = coreOf(planOf(mapper, io));
    const leadsTo = (keys: readonly string[]): boolean => keys.every((key, index) => key === (path[index] ?? key));
    const field =
      model.kind === 'model' && wireFieldsOf(model).find((field) => [field.path, ...field.aliases].some(leadsTo));
    throw new InvalidValueError(field ? field.property : String(path[0]), message, { issues, cause });
  }
}
