// Writes a route's operation where the decorators of @nestjs/swagger would.
import type { Class, JsonSchema } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import { metadataOf } from '../host/metadata.js';
import { beforeDocumenting, consumedBy, extraModelsOf, SWAGGER_KEYS } from '../host/swagger.js';
import { MULTIPART_TYPE } from '../http/offers.js';
import { mergeOperation } from './merge.js';

export type Content = Record<string, { schema: JsonSchema }>;

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

/** What a route adds to its OpenAPI operation. */
export interface Operation {
  readonly models: object[];
  readonly parameters: Parameter[];
  readonly responses: Record<number, { description: string; content?: Content }>;
  body?: { required: boolean; content: Content };
}

/** A handler's or a controller's metadata, as Swagger's decorators write it. */
export interface Decorated {
  readonly models: object[];
  readonly parameters: Record<string, unknown>[];
  readonly responses: Record<number, Record<string, unknown>>;
  readonly extension: object;
}

const NO_PREVIEW =
  'cannot be documented under preview: true, which builds no registry. Leave that option out: createDocument needs neither init nor listen.';

/** A controller may serve in one application after another, as in tests, and each starts from the same decorators. */
const decorated = new WeakMap<object, Decorated>();

/** What each controller that has a handler, as its own or by inheritance, would have it say. */
const operations = new WeakMap<object, Map<Class, Operation | undefined>>();

/** The controller whose operation was last written on a handler. */
const shown = new WeakMap<object, Class>();

/** The handlers that each controller puts right before Swagger reads them. */
const watched = new WeakMap<Class, Set<object>>();

/** The controllers that have been in a preview, and whether that was the last application to have them. */
const previewed = new WeakMap<Class, boolean>();

/** Makes `SwaggerModule.createDocument` throw, until the controller is in an application that is built. */
export function refuseToDocument(controller: Class): void {
  if (!previewed.has(controller)) {
    beforeDocumenting(controller, () => {
      if (previewed.get(controller)) refuse(controller.name, NO_PREVIEW);
    });
  }
  previewed.set(controller, true);
}

/** What the application's own decorators say. */
export function decoratedOf(target: object): Decorated {
  return (
    decorated.get(target) ?? {
      models: extraModelsOf(target),
      parameters: metadataOf(SWAGGER_KEYS.parameters, target) ?? [],
      responses: metadataOf(SWAGGER_KEYS.responses, target) ?? {},
      extension: metadataOf(SWAGGER_KEYS.extension, target) ?? {},
    }
  );
}

/** Whether `@ApiConsumes` says that a route takes uploads. Its parser cannot be told from any other interceptor. */
export function takesUploads(controller: Class, handler: object): boolean {
  return [handler, controller].some((it) => consumedBy(it).includes(MULTIPART_TYPE));
}

/** Without an operation, the route is left to its own decorators. */
export function annotate(controller: Class, handler: object, operation?: Operation): void {
  if (previewed.has(controller)) previewed.set(controller, false);
  const byController = operations.get(handler) ?? new Map<Class, Operation | undefined>();
  operations.set(handler, byController.set(controller, operation));
  show(controller, handler);
  if (byController.size > 1 && decorated.has(handler)) for (const heir of byController.keys()) watch(heir, handler);
}

function show(controller: Class, handler: object): void {
  const operation = operations.get(handler)!.get(controller);
  if (!operation && !decorated.has(handler)) return;
  const own = decoratedOf(handler);
  decorated.set(handler, own);
  shown.set(handler, controller);
  const merged = operation ? mergeOperation(own, operation) : own;
  for (const [part, key] of Object.entries(SWAGGER_KEYS)) {
    const value = merged[part as keyof Decorated];
    // Swagger would take an empty record of responses at its word.
    if (Object.keys(value).length) Reflect.defineMetadata(key, value, handler);
    else Reflect.deleteMetadata(key, handler);
  }
}

/** Swagger's metadata hangs on the function, which heirs share. So each writes its own just before it is read. */
function watch(controller: Class, handler: object): void {
  const known = watched.get(controller);
  if (known) return void known.add(handler);
  const handlers = new Set([handler]);
  watched.set(controller, handlers);
  beforeDocumenting(controller, () => {
    for (const each of handlers) if (shown.get(each) !== controller) show(controller, each);
  });
}
