import { boundOf, isBound } from '../calls/bound.js';
import { asRequest, setupWith } from '../calls/call-setup.js';
import type { Lens } from '../plans/mode.js';
import { bindMapper } from './bind.js';
import type { Mapper } from './mapper.js';

/** How a derived mapper differs from its original. */
interface Derivation {
  /** It reads a request, unless its context says otherwise. */
  readonly request?: boolean;
  /** It writes what a client sends, in which no `when` holds a field back. */
  readonly client?: boolean;
  /** It also reads all that a grant could let a patch set. It is only for describing a patch. */
  readonly granted?: boolean;
  readonly coerce?: boolean;
  /** It neither keeps unknown content nor writes any, whatever the format says. */
  readonly sealed?: boolean;
  /** Its type is a list of the original's. */
  readonly list?: boolean;
  readonly lens?: Lens;
}

/** A mapper with another's registry, format and view. */
export function deriveMapper<T>(mapper: Mapper<T>, derivation: Derivation): Mapper<T> {
  const { request, client, granted, coerce, sealed, list, lens } = derivation;
  const { setup: own, type, reading } = boundOf(mapper);
  const { format, view } = own.plans.audience;
  const plans = granted ? own.plans.elsewhere(format, { ...view, assumesGrants: true }) : own.plans;
  const setup = setupWith(client ? plans.forClient() : plans, own.context, sealed || own.isSealed);
  const mode = lens ? lens.reading.with({ isPartial: reading.isPartial }) : reading;
  return bindMapper(request ? asRequest(setup) : setup, list ? [type] : type, coerce ? mode.coercing : mode);
}

export function isMapper(type: unknown): type is Mapper<unknown> {
  return isBound(type);
}
