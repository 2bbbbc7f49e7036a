// Random hand-written serializers for containers and models: the roads by which a row could lose its type or its view.
import fc from 'fast-check';
import { SerializerAware } from 'wireform';
import { PAGE } from './blueprints.js';
import { isPlain } from './samples.js';

const isObject = (value) => typeof value === 'object' && value !== null;

/** For each kind of value, the `types` that a serializer declares and what it accepts of those. */
const TARGETS = {
  map: () => ({ types: [Map], accepts: (data) => data instanceof Map }),
  set: () => ({ types: [Set], accepts: (data) => data instanceof Set }),
  record: () => ({ types: ['Object'], accepts: isPlain }),
  tuple: () => ({ types: ['Array'], accepts: Array.isArray }),
  list: () => ({ accepts: Array.isArray }),
  page: (world) => ({ types: [world.classes.get(PAGE)], accepts: isObject }),
  model: (world) => ({ types: world.models.map((model) => world.classes.get(model)), accepts: isObject }),
};

/** The objects that a container or a row holds. A marker is text, so no serializer here picks one out by itself. */
function rowsOf(data): object[] {
  const parts = data instanceof Map || data instanceof Set ? [...data.values()] : Object.values(data);
  return parts.filter(isObject);
}

function copyOf(data) {
  if (data instanceof Map) return new Map(data);
  if (data instanceof Set) return new Set(data);
  return Array.isArray(data) ? [...data] : { ...data };
}

/** What a serializer returns. `next` writes a value through `after`, and `again` through the whole registry. */
const WRITINGS = {
  itself: (data) => data,
  reversed: (data) => rowsOf(data).reverse(),
  entries: (data) => rowsOf(data).map((row, index) => [index, row]),
  keyed: (data) => ({ byPlace: { ...rowsOf(data) } }),
  rebagged: (data) => new Map([['rows', new Set(rowsOf(data))]]),
  first: (data) => rowsOf(data)[0] ?? null,
  parts: (data) => rowsOf(data).flatMap(rowsOf),
  after: (data, { next }) => ({ wrapped: next(data) }),
  afterCopy: (data, { next }) => next(copyOf(data)),
  afterEach: (data, { next }) => rowsOf(data).map(next),
  registryEach: (data, { again }) => rowsOf(data).map(again),
};

const CONTEXTS = { passed: (context) => context, copied: (context) => ({ ...context }), forgotten: () => undefined };

class Detour extends SerializerAware {
  readonly #open = new Set();

  constructor(
    readonly world,
    readonly route,
  ) {
    super();
    Object.assign(this, TARGETS[route.target](world));
  }

  supportsSerialize(data) {
    return this.accepts(data);
  }

  serialize(data, format, context) {
    const handed = CONTEXTS[this.route.context](context);
    return WRITINGS[this.route.writing](data, {
      next: (value) => this._serializer.after(this).serialize(value, format, handed),
      again: (value) => this._serializer.serialize(value, format, handed),
    });
  }

  // Data that it has sent through the whole registry comes by again.
  supportsDeserialize(data) {
    return isObject(data) && !this.#open.has(data) && (this.route.target !== 'list' || Array.isArray(data));
  }

  deserialize(data, className, format, context) {
    const handed = CONTEXTS[this.route.context](context);
    const next = this._serializer.after(this);
    const reader = this.route.reading === 'afterByClass' ? next : this._serializer;
    const classOf = (suffix: string) =>
      this.world.classes.get(this.world.models.find((_, index) => className === `Model${index}${suffix}`));
    const [Model, Item] = this.route.reading === 'after' ? [] : [classOf(''), classOf('[]')];
    this.#open.add(data);
    try {
      if (Model) return reader.deserialize(data, Model, format, handed);
      if (Item && Array.isArray(data)) return data.map((row) => reader.deserialize(row, Item, format, handed));
      return next.deserialize(data, className, format, handed);
    } finally {
      this.#open.delete(data);
    }
  }
}

const namesOf = (table) => fc.constantFrom(...Object.keys(table));

/** Some serializers, as plain data. */
export const routes = fc.array(
  fc.record({
    // Lists are the commonest containers, and `after` is the road that the manual shows.
    target: fc.oneof(namesOf(TARGETS), namesOf(TARGETS), fc.constant('list')),
    writing: fc.oneof(namesOf(WRITINGS), namesOf(WRITINGS), fc.constant('after')),
    reading: fc.constantFrom('after', 'afterByClass', 'registry'),
    context: namesOf(CONTEXTS),
  }),
  { maxLength: 5, size: 'max' },
);

/** A new registry with a scenario's routes as its serializers. */
export function detouredRegistry(world, { routes, jit, middleman }) {
  const serializers = Object.fromEntries(routes.map((route, index) => [`Detour${index}`, new Detour(world, route)]));
  return world.registry({ jit, middleman, serializers });
}
