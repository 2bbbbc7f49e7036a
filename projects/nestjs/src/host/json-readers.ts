// JSON can go to the platform as text only where nothing of the application's waits there for the data.
import { AbstractHttpAdapter } from '@nestjs/core';
import type { Entries } from '../../../core/src/values/inspect.js';

type Json = (this: object, data: unknown) => unknown;

interface ExpressResponse {
  readonly app: { readonly settings: Entries };
  readonly json: Json;
}

interface FastifyContext {
  readonly preSerialization: unknown;
  readonly schema?: { readonly response?: unknown };
}

const UNKNOWN = Symbol('unknown');

/** Whether each `json` that has been found on Express's outermost prototype does no more than Express's own. */
const verdicts = new WeakMap<Json, boolean>();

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

/** Middleware sees a response's data by replacing `json`, on the response or on any of its prototypes. */
function isPlainExpress(response: ExpressResponse): boolean {
  const { settings } = response.app;
  if (!(verdicts.get(response.json) ?? hasExpressJson(response))) return false;
  return !settings['json replacer'] && !settings['json spaces'] && !settings['json escape'];
}

/** Express's own lies on its outermost prototype. An application can replace it there too, before wireform is loaded. */
function hasExpressJson(response: ExpressResponse): boolean {
  const { json } = response;
  let owner: object = response;
  while ('json' in (Object.getPrototypeOf(owner) as object)) owner = Object.getPrototypeOf(owner) as object;
  if (json !== (owner as ExpressResponse).json) return false;
  // A name proves nothing, but spares most replacements the trial.
  verdicts.set(json, json.name === 'json' && sendsUnread(json));
  return verdicts.get(json)!;
}

/** Tries a `json` on a response that has only what Express's own needs, with data that can only be stringified. */
function sendsUnread(json: Json): boolean {
  let isNosy = false;
  let sent: unknown;
  const only = (members: object): object => {
    const trap =
      (name: keyof typeof Reflect) =>
      (target: object, key?: PropertyKey, ...rest: unknown[]) => {
        if (name !== 'get' || !Object.hasOwn(target, key!)) isNosy = true;
        return (Reflect[name] as (...args: unknown[]) => never)(target, key, ...rest);
      };
    const names = ['get', 'set', 'has', 'ownKeys', 'getOwnPropertyDescriptor', 'getPrototypeOf'] as const;
    return new Proxy(members, Object.fromEntries(names.map((name) => [name, trap(name)])));
  };
  const response = only({ app: { get() {} }, get: () => 'application/json', send: (text: unknown) => (sent = text) });
  try {
    json.call(response, only({ toJSON: () => 1 }));
  } catch {
    return false;
  }
  return !isNosy && sent === '1';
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
