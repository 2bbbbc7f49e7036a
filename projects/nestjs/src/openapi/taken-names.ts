import type { Class } from '../../../core/src/index.js';
import { isPlain } from '../../../core/src/values/inspect.js';
import { OUTPUT, type Output } from '../declarations/decorated.js';
import { metadataOf, methodsOf, statusOf } from '../host/metadata.js';
import { apiPropertiesOf, compiledOf, extraModelsOf, isLazyType, schemaNameOf } from '../host/swagger.js';
import { decoratedOf } from './swagger-metadata.js';

/** The names that `@nestjs/swagger` will give to the classes and enums that these controllers lead it to. */
export function takenNames(controllers: Iterable<Class>): Set<string> {
  const names = new Set<string>();
  // A set visits what is added to it on the way.
  const found = new Set<unknown>();
  for (const controller of controllers) found.add(mentionedBy(controller));
  for (const value of found) {
    if (Array.isArray(value)) value.forEach((item) => found.add(item));
    else if (isPlain(value)) {
      if (typeof value.enumName === 'string') names.add(value.enumName);
      Object.values(value).forEach((item) => found.add(item));
    } else if (isLazyType(value)) {
      found.add(value());
    } else if (typeof value === 'function' && value.prototype) {
      names.add(schemaNameOf(value as Class));
      found.add(propertiesOf(value as Class));
    }
  }
  return names;
}

function mentionedBy(controller: Class): unknown[] {
  const [compiled = {}] = compiledOf(controller);
  const handlers = methodsOf(controller).map(([method, handler]) => {
    const { responses, ...decorated } = decoratedOf(handler);
    const parameterTypes = metadataOf('design:paramtypes', controller.prototype as object, method);
    const isTyped = [controller, handler].some((target) => metadataOf<Output>(OUTPUT, target)?.type);
    // The type of `@Serialize` replaces the one that Swagger has for the route's own status.
    const results = isTyped ? { ...responses, [statusOf(handler)]: undefined } : [responses, compiled[method]];
    return [decorated, parameterTypes, results];
  });
  return [decoratedOf(controller), handlers];
}

function propertiesOf(model: Class): unknown[] {
  return [[...apiPropertiesOf(model).values()], compiledOf(model), extraModelsOf(model)];
}
