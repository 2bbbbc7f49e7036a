// What `@Type` and `@Transform` do to a value that no type of ours can stand for.
import { Exclude, Expose, TransformationType, type TransformMetadata } from 'class-transformer';
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { isPending } from '../metadata/constraint.js';
import { choosesByData, type Property } from '../metadata/property.js';
import { transformerStorage } from '../metadata/storage.js';
import { fromBody } from '../writing/around-models.js';

type Conversion = (value: unknown, body: Entries) => unknown;

/** The objects that were made from a body, unlike those that the target of a patch had before. */
const made = new WeakSet<object>();

export function wasMadeFromBody(value: unknown): boolean {
  return made.has(value as object);
}

/** The pipe gives class-transformer no groups, so a transform that has some never reads. */
export function readingTransformsOf({ transforms }: Property): TransformMetadata[] {
  return transforms.reading.filter(({ options }) => !options?.groups?.length);
}

export function refuseAsyncTransform({ where }: Property): never {
  return refuse(where, 'has an async @Transform, but reading is synchronous. Move it to a pipe after @Deserialize.');
}

export function conversionOf(property: Property): Conversion {
  const { name: key } = property;
  const transforms = readingTransformsOf(property).map(({ transformFn }) => transformFn);
  const instantiate = property.type && instantiationOf(property);
  return (sent, obj) => {
    let value = instantiate ? instantiate(sent, obj) : sent;
    for (const transform of transforms) {
      value = transform({ value, key, obj, type: TransformationType.PLAIN_TO_CLASS, options: defaultOptions });
      if (isPending(value)) refuseAsyncTransform(property);
    }
    if (typeof value === 'object' && value !== null) made.add(value);
    return value;
  };
}

/** class-transformer converts only whole objects, so it gets a class that has just this property's `@Type`. */
function instantiationOf(property: Property): Conversion {
  const { name, type } = property;
  class Holder {}
  Exclude()(Holder);
  Expose()(Holder.prototype, name);
  transformerStorage().addTypeMetadata({ ...type!, target: Holder });
  const needsBody = choosesByData(property);
  return (value, body) => (fromBody({ ...(needsBody && body), [name]: value }, Holder) as Entries)[name];
}
