// A model goes by its fields alone, so a decorator of class-transformer's that is left on it only looks like a guard.
import { TransformationType } from 'class-transformer';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Class } from '../../../core/src/index.js';
import { declarationOf } from '../../../core/src/internal.js';
import { declaredFieldOf, findDeclared, WRITING_GUARDS } from './declared.js';
import { transformerStorage } from './storage.js';

/** Refuses a model that would show everyone what class-transformer hides, or take it under `expose: 'all'`. */
export function refuseLeftovers(owner: Class, writesResponse: boolean): void {
  const declaration = declarationOf(owner);
  if (!declaration) return;
  const storage = transformerStorage();
  const direction = writesResponse ? TransformationType.CLASS_TO_PLAIN : TransformationType.PLAIN_TO_CLASS;
  if (declaration.expose && storage.getStrategy(owner) === 'excludeAll') {
    refuse(owner.name, "has class-transformer's @Exclude, which hides nothing in a model. Take expose: 'all' out.");
  }

  const limited = storage
    .getExposedMetadatas(owner)
    .filter(({ options }) => options?.groups?.length || options?.since || options?.until)
    .map(({ propertyName }) => propertyName!);
  for (const name of [...storage.getExcludedProperties(owner, direction), ...limited]) {
    const isUnguarded = declaredFieldOf({ owner, name })
      ? writesResponse && !findDeclared({ owner, name }, WRITING_GUARDS)
      : declaration.expose;
    if (!isUnguarded) continue;
    refuse(
      `${owner.name}.${name}`,
      "is hidden by a decorator of class-transformer's, which does nothing in a model. Use wireform's @Exclude, or the options of @Field.",
    );
  }
}
