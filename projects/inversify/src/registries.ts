import type { GetAllOptions, ResolutionContext } from 'inversify';
import { Serializer, type SerializerLike, type SerializerOptions } from '../../core/src/index.js';
import { refuse } from '../../core/src/errors/refuse.js';
import { combineRegistry, type Contribution } from '../../core/src/internal.js';

/** One module as one container has loaded it. */
export interface Loaded {
  readonly options: SerializerOptions;
  readonly serializers: readonly (readonly [name: string, identifier: symbol])[];
  /** Whether it is the earliest module that its container still holds. That one keeps the container's registry. */
  readonly isFirst: () => boolean;
  built?: { readonly from: readonly Loaded[]; readonly registry: Serializer };
  isBuilding?: boolean;
}

export const LOADED = /* @__PURE__ */ Symbol('wireform.module');

const WITH_ANCESTORS: GetAllOptions = { chained: true };
const CYCLE = 'cannot be injected into its own serializers. Extend SerializerAware, and use this._serializer.';

/** The registry of the container that asks. It stays the same until a module is loaded or unloaded. */
export function registryFor(context: ResolutionContext): Serializer {
  const chain = context.getAll<Loaded>(LOADED, WITH_ANCESTORS);
  const [first] = chain;
  if (first.isBuilding) refuse('Serializer', CYCLE);
  first.isBuilding = true;
  try {
    first.built = { from: chain, registry: registryOf(chain, context) };
    return first.built.registry;
  } finally {
    first.isBuilding = false;
  }
}

/**
 * `chain` lists a container's modules and then its ancestors'. An ancestor's registry that is built on the way is not
 * kept for that ancestor, since its serializers were given the services of the container that asks.
 */
function registryOf(chain: readonly Loaded[], context: ResolutionContext): Serializer {
  if (!chain.length) return new Serializer();
  const { built } = chain[0];
  const isCurrent = built?.from.length === chain.length && built.from.every((loaded, index) => loaded === chain[index]);
  if (isCurrent) return built.registry;

  const parentAt = chain.findIndex((loaded, index) => index > 0 && loaded.isFirst());
  const own = parentAt < 0 ? chain : chain.slice(0, parentAt);
  const contributionOf = ({ options, serializers }: Loaded): Contribution => ({
    options,
    serializers: serializers.map(([name, identifier]) => [name, context.get<SerializerLike>(identifier)]),
  });
  return combineRegistry(registryOf(chain.slice(own.length), context), own.map(contributionOf));
}
