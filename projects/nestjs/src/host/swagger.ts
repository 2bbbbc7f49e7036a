// The metadata of @nestjs/swagger, which wireform reads and writes so that an application need not install that package.
import type { Class, JsonSchema } from '../../../core/src/index.js';
import type { Entries } from '../../../core/src/values/inspect.js';
import { metadataOf } from './metadata.js';
import { swagger } from './packages.js';
import { sample, type Probe } from './probe.js';

export const SWAGGER_KEYS = {
  models: 'swagger/apiExtraModels',
  parameters: 'swagger/apiParameters',
  responses: 'swagger/apiResponse',
  extension: 'swagger/apiExtension',
} as const;

const SCHEMA = 'swagger/apiSchema';

/** The static method that Swagger's CLI plugin adds to models and controllers. */
type Compiled = Class & { _OPENAPI_METADATA_FACTORY?(): Entries };

/** What the CLI plugin has found out about the members of a class, and then of each of its ancestors. */
export function compiledOf(model: Class): Entries[] {
  const found: Entries[] = [];
  for (let type = model as Compiled; type._OPENAPI_METADATA_FACTORY; type = Object.getPrototypeOf(type) as Compiled) {
    found.push(type._OPENAPI_METADATA_FACTORY());
  }
  return found;
}

/** The options of each `@ApiProperty` of a class, by property. */
export function apiPropertiesOf(model: Class): Map<string, Entries | undefined> {
  const prototype = model.prototype as object;
  const properties = (metadataOf<string[]>('swagger/apiModelPropertiesArray', prototype) ?? []).map((key) =>
    key.slice(1),
  );
  return new Map(properties.map((key) => [key, metadataOf<Entries>('swagger/apiModelProperties', prototype, key)]));
}

/** The media types in the `@ApiConsumes` of a handler or a controller. */
export function consumedBy(target: object): string[] {
  return metadataOf<string[]>('swagger/apiConsumes', target) ?? [];
}

export function schemaNameOf(model: Class): string {
  const schemas = Reflect.getOwnMetadata(SCHEMA, model) as { name?: string }[] | undefined;
  return schemas?.at(-1)?.name ?? model.name;
}

/** Swagger knows `type: () => User` by the function's name, and calls it. */
export function isLazyType(value: unknown): value is () => unknown {
  return typeof value === 'function' && value.name === 'type';
}

export function lazyType(give: () => object): () => object {
  const type = (): object => give();
  return type;
}

/**
 * An extra model for which Swagger makes this component. It lays what `@ApiSchema` says over an object with the class's
 * properties. Before 8.1 it does so only with an extension, and before 8.0 it goes by the class's own name.
 */
export function componentOf(name: string, schema: JsonSchema): object {
  const model = Object.defineProperty(class {}, 'name', { value: name });
  const whole = { type: undefined, properties: undefined, ...schema };
  Reflect.defineMetadata(SCHEMA, [{ ...whole, name }], model);
  Reflect.defineMetadata(SWAGGER_KEYS.extension, whole, model);
  return isLazyType(model) ? lazyType(() => model) : model;
}

/** Calls `visit` whenever Swagger is about to read a controller's handlers, as it does its lazy extra models. */
export function beforeDocumenting(controller: Class, visit: () => void): void {
  const hook = lazyType(() => {
    visit();
    // Swagger passes over what is no class.
    return {};
  });
  hooks.add(hook);
  const models = metadataOf<object[]>(SWAGGER_KEYS.models, controller) ?? [];
  Reflect.defineMetadata(SWAGGER_KEYS.models, [...models, hook], controller);
}

const hooks = new WeakSet<object>();

/** What `@ApiExtraModels` names on a handler or a class. */
export function extraModelsOf(target: object): object[] {
  return (metadataOf<object[]>(SWAGGER_KEYS.models, target) ?? []).filter((model) => !hooks.has(model));
}

export async function swaggerProbes(): Promise<Probe[]> {
  const installed = await swagger();
  if (!installed) return [];
  const { ApiConsumes, ApiExtension, ApiExtraModels, ApiProperty, ApiQuery, ApiResponse, ApiSchema } = installed;
  const written = <T>(part: keyof typeof SWAGGER_KEYS, onMethod: MethodDecorator): T | undefined =>
    metadataOf<T>(SWAGGER_KEYS[part], sample({ onMethod }).handler);
  const trials: Record<string, () => boolean> = {
    ApiExtraModels: () => written<unknown[]>('models', ApiExtraModels(Date))?.[0] === Date,
    ApiQuery: () => written<Entries[]>('parameters', ApiQuery({ name: 'id' }))?.[0].in === 'query',
    ApiResponse: () => 202 in written<object>('responses', ApiResponse({ status: 202 }))!,
    ApiExtension: () => 'x-probe' in written<object>('extension', ApiExtension('x-probe', {}))!,
    ApiConsumes: () => consumedBy(sample({ onMethod: ApiConsumes('text/csv') }).handler).includes('text/csv'),
    ApiSchema: () => !ApiSchema || schemaNameOf(sample({ onClass: ApiSchema({ name: 'Named' }) }).host) === 'Named',
    ApiProperty() {
      const { host } = sample({});
      ApiProperty({ description: 'Noted.' })(host.prototype as object, 'id');
      return apiPropertiesOf(host).get('id')?.description === 'Noted.';
    },
  };
  return Object.entries(trials).map(([decorator, isIntact]) => ({
    part: `the metadata of @${decorator}`,
    convenience: 'the OpenAPI document is incomplete',
    isIntact,
  }));
}
