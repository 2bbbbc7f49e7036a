import type { Answerers } from '../answers/answerers.js';
import type { Class, Serializer, Type } from '../../../core/src/index.js';
import { planOf } from '../../../core/src/internal.js';
import { ownMapperOf } from '../declarations/own-mapper.js';
import { FORM_TYPE, offersIn, offersThatCarry, type Offer } from '../http/offers.js';
import type { SerializerModuleOptions } from '../declarations/options.js';
import { OUTPUT, readsBody, type Output } from '../declarations/decorated.js';
import { serializeOptionsOf } from '../declarations/serialize-options.js';
import { kindOf } from '../host/handlers.js';
import { metadataOf, returnsBody, sendsEvents } from '../host/metadata.js';

/** The root's or a feature's registry, with the media types that it speaks. */
export interface Registry {
  readonly serializer: Serializer;
  readonly offers: readonly Offer[];
}

/** All that is known of a handler before any request. */
export interface Route extends Registry {
  /** Such as `UserController.find`. */
  readonly name: string;
  readonly host: Class;
  readonly handler: object;
  readonly options: SerializerModuleOptions;
  readonly answerers: Answerers;
  /** The handler's `@Serialize` over its controller's, option by option. */
  readonly output: Output | undefined;
  /** Whether the handler itself names a type, and so means to return data and not, say, a file. */
  readonly hasOwnType: boolean;
  /** `[type]`, made once, since plans are cached by a type's identity. */
  readonly listType: Type;
  readonly responseOffers: readonly Offer[];
  /** What Nest's `@SerializeOptions` adds to a response's context. */
  readonly serializeOptions: object | undefined;
  readonly result: 'body' | 'events' | 'unused';
  /** Whether its results are written outside HTTP. */
  readonly writesReplies: boolean;
}

export function outputOf(controller: Class, handler: object): Output | undefined {
  const [inherited, own] = [controller, handler].map((target) => metadataOf<Output>(OUTPUT, target));
  return (inherited ?? own) && { ...inherited, ...own };
}

export function routesWithBodies(routes: readonly Route[]): Route[] {
  return routes.filter(({ handler }) => kindOf(handler) === 'http' && readsBody(handler));
}

export function routeOf(
  controller: Class,
  handler: object,
  method: string,
  registry: Registry,
  options: SerializerModuleOptions,
  answerers: Answerers,
): Route {
  const output = outputOf(controller, handler);
  return {
    ...registry,
    name: `${controller.name}.${method}`,
    host: controller,
    handler,
    options,
    answerers,
    output,
    hasOwnType: metadataOf<Output>(OUTPUT, handler)?.type !== undefined,
    listType: [output?.type ?? Object],
    responseOffers: responseOffersOf(output, registry),
    serializeOptions: serializeOptionsOf(controller, handler),
    result: sendsEvents(handler) ? 'events' : returnsBody(controller, handler, method) ? 'body' : 'unused',
    writesReplies: !!output || (options.allRoutes === 'everywhere' && kindOf(handler) !== 'event'),
  };
}

function responseOffersOf({ type, format }: Output = {}, registry: Registry): readonly Offer[] {
  const offers = offersIn(format, registry.offers);
  const form = offers.find((offer) => offer.essence === FORM_TYPE);
  if (type === undefined || !form) return offers;
  return offersThatCarry(planOf(ownMapperOf(type) ?? registry.serializer.mapper(type, form.format), 'output'), offers);
}
