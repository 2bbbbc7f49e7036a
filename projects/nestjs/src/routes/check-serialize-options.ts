import { Logger } from '@nestjs/common';
import { refuse } from '../../../core/src/errors/refuse.js';
import { planOf } from '../../../core/src/internal.js';
import { derivedModelsIn } from '../declarations/derived-models.js';
import { ownMapperOf } from '../declarations/own-mapper.js';
import { transformOptionsOf } from '../host/metadata.js';
import type { Route } from './route.js';

/** Nest's `@SerializeOptions` is no part of a route's schema, so one that was left beside `modelOf` must not change its fields. */
export function checkSerializeOptions({ name, host, handler, output, serializer }: Route): void {
  const options = transformOptionsOf(host, handler);
  if (!options || output?.type === undefined) return;
  const mapper = ownMapperOf(output.type) ?? serializer.mapper(output.type, output.format, { groups: true });
  const models = derivedModelsIn(planOf(mapper, 'output'));

  for (const { name: model, fields, declaration } of models) {
    const hidden = fields.find(({ property }) => declaration.hides?.(property, options));
    if (!hidden) continue;
    refuse(
      name,
      `has @SerializeOptions that hide ${model}.${hidden.property}, but modelOf would send it. Give the property @Exclude(), or take those options out.`,
    );
  }

  const fields = models.flatMap((model) => model.fields.map(({ declaration }) => declaration));
  const matters = {
    groups: fields.some(({ groups }) => groups),
    version: fields.some(({ since, until }) => since ?? until),
  };
  for (const option of ['groups', 'version'] as const) {
    if (!matters[option] || options[option] === undefined || output[option] !== undefined) continue;
    new Logger('SerializerModule').warn(
      `${name} has ${option} in @SerializeOptions, by which modelOf only hides, and never shows. Move that option to @Serialize.`,
    );
  }
}
