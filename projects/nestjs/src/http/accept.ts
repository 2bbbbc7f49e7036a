import { essenceOf, type Offer } from './offers.js';

interface Range {
  readonly mediaType: string;
  readonly weight: number;
  /** 2 for `text/csv`, 1 for `text/*`, and 0 for any type. */
  readonly precision: number;
  readonly position: number;
}

/**
 * The offer that an `Accept` header likes best (RFC 9110, section 12.5.1). Between equal weights the more precise
 * range wins, then the earlier range, then the earlier offer.
 */
export function negotiate(accept: string | undefined, offers: readonly Offer[]): Offer | undefined {
  if (!accept || accept === '*/*') return offers[0];
  const ranges = rangesOf(accept);
  return offers
    .flatMap((offer) => {
      const range = ranges.find((range) => covers(range, offer.mediaType));
      return range?.weight ? { offer, ...range } : [];
    })
    .sort((a, b) => b.weight - a.weight || b.precision - a.precision || a.position - b.position)[0]?.offer;
}

/** The most precise come first, since they override the others. */
function rangesOf(accept: string): Range[] {
  // A quoted parameter may hold a comma or a semicolon.
  const parts = accept.replace(/"(?:[^"\\]|\\.?)*"?/g, '').split(',');
  return parts
    .map((part, position) => {
      const mediaType = essenceOf(part);
      const weight = Number(/;\s*q=([\d.]+)/i.exec(part)?.[1] ?? 1);
      return { mediaType, weight, position, precision: mediaType === '*/*' ? 0 : mediaType.endsWith('/*') ? 1 : 2 };
    })
    .sort((a, b) => b.precision - a.precision);
}

function covers({ mediaType: range, precision }: Range, mediaType: string): boolean {
  return precision === 2 ? range === mediaType : precision === 0 || mediaType.startsWith(range.slice(0, -1));
}
