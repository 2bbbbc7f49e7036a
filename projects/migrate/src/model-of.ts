import { refuse } from '../../core/src/errors/refuse.js';
import type { Class, TypeDescriptor } from '../../core/src/index.js';
import { detachedModel, type DetachedDeclaration } from '../../core/src/internal.js';
import { describe } from '../../core/src/values/inspect.js';
import { propertiesOf } from './metadata/property.js';
import { isUserClass } from './metadata/shape.js';
import { readingDeclaration } from './reading/declaration.js';
import { refuseOpenGroups } from './reading/refusals.js';
import { writingDeclaration } from './writing/declaration.js';
import { optionsAmong } from './writing/options.js';

/** One type for each class, since plans are cached by a type's identity. */
const types = new WeakMap<Class, TypeDescriptor>();

/**
 * A type for a class that has the decorators of class-validator, class-transformer or Swagger, which is left as it is.
 * It reads as `ValidationPipe({ whitelist: true, transform: true })` does, and writes only the decorated properties.
 *
 * @example
 * ```ts
 * create(@Deserialize(modelOf(CreateUserDto)) user: CreateUserDto) {}
 * ```
 */
export function modelOf<T extends object>(dto: Class<T>): TypeDescriptor<T> {
  if (!isUserClass(dto)) {
    refuse(
      'modelOf',
      `needs a class, but got ${describe(dto)}. After a circular import, write () => modelOf(TheClass).`,
    );
  }
  if (!propertiesOf(dto).length) {
    refuse(
      dto.name,
      'has no property with a validator, @Expose, @Type or @ApiProperty, so modelOf would drop all its data. If it has @Field, name the class itself.',
    );
  }
  return derive(dto) as TypeDescriptor<T>;
}

function derive(target: Class): TypeDescriptor {
  if (types.has(target)) return types.get(target)!;
  const properties = propertiesOf(target);
  // The classes that it holds may not be loaded before it is first planned.
  const writings = new WeakMap<object, DetachedDeclaration>();
  let whole: DetachedDeclaration, partial: DetachedDeclaration;
  const type = detachedModel(({ writes, isPartial }, { entries, strict }) => {
    if (writes) {
      const options = optionsAmong(entries);
      if (!writings.has(options)) writings.set(options, writingDeclaration(target, properties, derive, options));
      return writings.get(options)!;
    }
    if (strict) refuseOpenGroups(target);
    if (isPartial) return (partial ??= readingDeclaration(target, properties, derive, true));
    return (whole ??= readingDeclaration(target, properties, derive, false));
  });
  types.set(target, type);
  return type;
}
