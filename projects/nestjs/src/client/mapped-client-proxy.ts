import { defer, map, type Observable } from 'rxjs';
import type { ContextOptions, Infer, Mapper, SerializeInput, Serializer, Type } from '../../../core/src/index.js';
import { refuse, refuseUnknownOptions } from '../../../core/src/errors/refuse.js';
import { planOf, settingsOf, type Plan } from '../../../core/src/internal.js';
import { checkType } from '../declarations/decorated.js';
import { derivedModelsIn } from '../declarations/derived-models.js';

/** The format and the view of a message, and of its reply. */
export interface MessageOptions {
  /** The format of the message and of its reply. */
  format?: string | null;
  /** The context of serializers and hooks. Without `groups`, no grouped field is sent, and each is read if it comes. */
  view?: Omit<ContextOptions, 'request'> & Record<string, unknown>;
}

/**
 * A `ClientProxy` with a type in place of a cast. Only declared fields are sent, and replies are checked.
 *
 * @example
 * ```ts
 * const orders = new MappedClientProxy(client, serializer);
 * orders.send('place', order, Order, { response: Receipt }); // Observable<Receipt>
 * ```
 */
export class MappedClientProxy {
  readonly #client: Client;
  readonly #serializer: Serializer;
  readonly #defaults: MessageOptions;

  /** `client` is Nest's `ClientProxy`, which stays yours to connect and close. A call's options override `defaults`. */
  constructor(
    client: {
      send(pattern: unknown, data: unknown): Observable<unknown>;
      emit(pattern: unknown, data: unknown): Observable<unknown>;
    },
    serializer: Serializer,
    defaults: MessageOptions = {},
  ) {
    if (typeof client?.send !== 'function' || !serializer || !settingsOf(serializer))
      refuse('MappedClientProxy', 'takes a ClientProxy, and then the Serializer.');
    refuseUnknownOptions('MappedClientProxy', defaults, ['format', 'view']);
    this.#client = client;
    this.#serializer = serializer;
    this.#defaults = defaults;
  }

  /** Sends `data` as `type` once it is subscribed to, and reads each reply as `response`, or else as `type`. */
  send<const T extends Type, const R extends Type = T>(
    pattern: unknown,
    data: SerializeInput<Infer<T>>,
    type: T,
    options: MessageOptions & { response?: R } = {},
  ): Observable<Infer<NoInfer<R>>> {
    refuseUnknownOptions('MappedClientProxy.send', options, ['format', 'view', 'response']);
    const request = this.#mapper(type, options, true);
    const response = this.#mapper('response' in options ? options.response! : type, options, false);
    checkReply(planOf(response, 'input'));
    return defer(() => this.#client.send(pattern, request.serialize(data))).pipe(
      map((reply) => response.deserialize(reply) as Infer<R>),
    );
  }

  /** Publishes `data` as `type` at once. It throws if the data contradicts the type, since nobody need subscribe. */
  emit<const T extends Type>(
    pattern: unknown,
    data: SerializeInput<Infer<T>>,
    type: T,
    options: MessageOptions = {},
  ): Observable<void> {
    refuseUnknownOptions('MappedClientProxy.emit', options, ['format', 'view']);
    return this.#client.emit(pattern, this.#mapper(type, options, true).serialize(data)) as Observable<void>;
  }

  #mapper(type: Type, options: MessageOptions, request: boolean): Mapper<unknown> {
    checkType('A call of MappedClientProxy', type);
    const { format = this.#defaults.format, view } = options;
    // A reply's async rules are for the service that has written it.
    const usual = request ? { groups: [] } : ({ groups: true, validate: 'sync' } as const);
    return this.#serializer.mapper(type, format, { ...usual, ...this.#defaults.view, ...view, request });
  }
}

type Client = ConstructorParameters<typeof MappedClientProxy>[0];

const checked = new WeakSet<Plan>();

/** `modelOf` reads as a whitelisting pipe does, which would take most of a reply away without a word. */
function checkReply(plan: Plan): void {
  if (checked.has(plan)) return;
  for (const { name, declaration } of derivedModelsIn(plan)) {
    if (!declaration.unread?.length) continue;
    refuse(
      'MappedClientProxy.send',
      `would lose ${name}.${declaration.unread[0]} of each reply, since modelOf reads only what a request may set. Name a response that is declared with @Field.`,
    );
  }
  checked.add(plan);
}
