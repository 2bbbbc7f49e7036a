import { parseMediaType, splitOutsideQuotes, type MediaType } from './media-type.js';
import { aliasesOf, fitsOffer, meaningfulIn, type Offer } from './offers.js';

interface Range extends MediaType {
  readonly weight: number;
  /** 0 for any type, 1 for `text/*`, 2 for `text/csv`, and one more for each parameter. */
  readonly precision: number;
  readonly position: number;
}

/** Clients send few different headers, so each route remembers its latest. */
const rankings = new WeakMap<readonly Offer[], Map<string, readonly Offer[]>>();
const MAX_REMEMBERED = 16;
const MAX_REMEMBERED_LENGTH = 256;

/**
 * The offers that an `Accept` header allows, the best first (RFC 9110, section 12.5.1). Between equal weights the more
 * precise range wins, then the earlier range, then the earlier offer.
 */
export function negotiate(accept: string | undefined, offers: readonly Offer[]): readonly Offer[] {
  if (!accept || accept === '*/*') return offers;
  let known = rankings.get(offers);
  let ranking = known?.get(accept);
  if (ranking) return ranking;
  ranking = [...rank(accept, offers), ...rank(accept, aliasesOf(offers))];
  if (!known || known.size >= MAX_REMEMBERED) rankings.set(offers, (known = new Map<string, readonly Offer[]>()));
  if (accept.length <= MAX_REMEMBERED_LENGTH) known.set(accept, ranking);
  return ranking;
}

function rank(accept: string, offers: readonly Offer[]): Offer[] {
  const ranges = rangesOf(accept, offers);
  return offers
    .flatMap((offer) => {
      const range = ranges.find((range) => covers(range, offer));
      return range?.weight ? { offer, ...range } : [];
    })
    .sort((a, b) => b.weight - a.weight || b.precision - a.precision || a.position - b.position)
    .map(({ offer }) => offer);
}

/** The most precise come first, since they override the others. */
function rangesOf(accept: string, offers: readonly Offer[]): Range[] {
  return splitOutsideQuotes(accept, ',')
    .map((part, position) => {
      const sent = parseMediaType(part);
      const { essence, parameters } = meaningfulIn(sent, offers);
      const weight = Number(/^[\d.]+/.exec(sent.parameters.get('q') ?? '')?.[0] ?? 1);
      const precision = essence === '*/*' ? 0 : essence.endsWith('/*') ? 1 : 2 + parameters.size;
      return { essence, parameters, weight, position, precision };
    })
    .sort((a, b) => b.precision - a.precision);
}

function covers(range: Range, offer: Offer): boolean {
  if (range.precision >= 2) return fitsOffer(range, offer);
  return range.precision === 0 || offer.essence.startsWith(range.essence.slice(0, -1));
}
