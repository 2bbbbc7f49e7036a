// JSON can go to the platform as text only where nothing of the application's waits there for the data.
import { AbstractHttpAdapter } from '@nestjs/core';
import type { Entries } from '../../../core/src/values/inspect.js';

interface ExpressResponse {
  readonly app: { readonly response: object; readonly settings: Entries };
  readonly json: () => unknown;
}

interface FastifyContext {
  readonly preSerialization: unknown;
  readonly schema?: { readonly response?: unknown };
}

const UNKNOWN = Symbol('unknown');

const symbols = new Map<string, symbol | undefined>();

/** Whether an adapter's `reply` is Nest's own. An application's subclass may put each result in an envelope there. */
export function repliesAsNestDoes(adapter: object): boolean {
  let owner: object | null = adapter;
  while (owner && !Object.hasOwn(owner, 'reply')) owner = Object.getPrototypeOf(owner) as object | null;
  // A subclass may have the name of the class that it extends.
  const isOwnClass = !!owner && Object.getPrototypeOf(owner) === AbstractHttpAdapter.prototype;
  return isOwnClass && /^(Express|Fastify)Adapter$/.test(owner!.constructor.name);
}

/** Whether the platform would do no more with data than `JSON.stringify` it. Where that cannot be told, it is false. */
export function onlyStringifies(request: object, response: { readonly raw?: unknown }): boolean {
  if (response.raw) return isPlainFastify(request, response);
  return 'app' in response && isPlainExpress(response as unknown as ExpressResponse);
}

/** Middleware sees a response's data by replacing `json`. */
function isPlainExpress(response: ExpressResponse): boolean {
  const { settings, response: prototype } = response.app;
  if (Object.hasOwn(response, 'json') || Object.hasOwn(prototype, 'json') || response.json.name !== 'json')
    return false;
  return !settings['json replacer'] && !settings['json spaces'] && !settings['json escape'];
}

function isPlainFastify(request: object, reply: object): boolean {
  const context = slotOf(request, 'fastify.context') as FastifyContext | typeof UNKNOWN;
  if (context === UNKNOWN) return false;
  if (context.preSerialization !== null || context.schema?.response || Object.hasOwn(reply, 'send')) return false;
  return slotOf(reply, 'fastify.reply.serializer') === null && !slotOf(context, 'fastify.replySerializerDefault');
}

/** Fastify has no public way to ask for a route's hooks or serializers. */
function slotOf(owner: object, description: string): unknown {
  let key = symbols.get(description);
  if (!key || !(key in owner)) {
    key = Object.getOwnPropertySymbols(owner).find((symbol) => symbol.description === description);
    symbols.set(description, key);
  }
  return key ? Reflect.get(owner, key) : UNKNOWN;
}
