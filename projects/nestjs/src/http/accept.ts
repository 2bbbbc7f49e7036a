import { parseMediaType, splitOutsideQuotes, type MediaType } from './media-type.js';
import { aliasesOf, fitsOffer, meaningfulIn, type Offer } from './offers.js';

interface Range extends MediaType {
  readonly weight: number;
  /** 0 for any type, 1 for `text/*`, 2 for `text/csv`, and one more for each parameter. */
  readonly precision: number;
  readonly position: number;
}

/**
 * The offer that an `Accept` header likes best (RFC 9110, section 12.5.1). Between equal weights the more precise
 * range wins, then the earlier range, then the earlier offer.
 */
export function negotiate(accept: string | undefined, offers: readonly Offer[]): Offer | undefined {
  if (!accept || accept === '*/*') return offers[0];
  return bestOf(accept, offers) ?? bestOf(accept, aliasesOf(offers));
}

function bestOf(accept: string, offers: readonly Offer[]): Offer | undefined {
  const ranges = rangesOf(accept, offers);
  return offers
    .flatMap((offer) => {
      const range = ranges.find((range) => covers(range, offer));
      return range?.weight ? { offer, ...range } : [];
    })
    .sort((a, b) => b.weight - a.weight || b.precision - a.precision || a.position - b.position)[0]?.offer;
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
