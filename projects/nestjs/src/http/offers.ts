import type { Encoding, FormatOptions } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/internal.js';
import type { DeserializeOptions } from '../routes/declarations.js';

/** A media type, and the format and encoding that it stands for. Without an encoding, it is JSON. */
export interface Offer {
  readonly mediaType: string;
  readonly format: string | null;
  readonly encoding?: Encoding;
}

const JSON_TYPE = 'application/json';

/** A media type in lower case, without its parameters. */
export function essenceOf(mediaType: string): string {
  return mediaType.split(';', 1)[0].trim().toLowerCase();
}

/** What a registry speaks, in the order of preference. A format may take over the media type of an encoding. */
export function offersOf(formats: Readonly<Record<string, FormatOptions>>, encodings: readonly Encoding[]): Offer[] {
  const plain: Offer[] = [
    { mediaType: JSON_TYPE, format: null },
    ...encodings.map((encoding) => ({ mediaType: essenceOf(encoding.mediaType), format: null, encoding })),
  ];
  const offers = new Map(plain.map((offer) => [offer.mediaType, offer]));
  for (const [format, options] of Object.entries(formats)) {
    if (options.mediaType === undefined) continue;
    const mediaType = essenceOf(options.mediaType);
    const rival = offers.get(mediaType)?.format;
    refuse(`The format '${format}'`, !!rival && `has the same mediaType as '${rival}'.`);
    offers.set(mediaType, { mediaType, format, encoding: encodingOf(format, mediaType, plain) });
  }
  return [...offers.values()];
}

/** The encoding that a format's media type names, by itself or by a suffix such as `+xml`. */
function encodingOf(format: string, mediaType: string, plain: readonly Offer[]): Encoding | undefined {
  const suffix = /\+([^+]+)$/.exec(mediaType)?.[1];
  const named =
    plain.find((offer) => offer.mediaType === mediaType) ??
    plain.find((offer) => offer.mediaType.replace(/^.*\/(x-|vnd\.)?/, '') === suffix);
  refuse(
    `The format '${format}'`,
    !named && 'has a mediaType that names no encoding. End it in +json, or add its encoding to encodings.',
  );
  return named!.encoding;
}

/** What a route with a fixed format answers in: that format's own media type, then those that only name an encoding. */
export function offersIn(format: string | null | undefined, offers: readonly Offer[]): readonly Offer[] {
  if (format === undefined) return offers;
  const own = offers.filter((offer) => offer.format === format);
  const neutral = offers.filter(
    (offer) => !own.includes(offer) && (offer.format === null || offer.mediaType === JSON_TYPE),
  );
  return [...own, ...neutral.map((offer) => ({ ...offer, format }))];
}

/** What a parameter takes its body in. */
export function bodyOffers({ format, partial, patch }: DeserializeOptions, offers: readonly Offer[]): readonly Offer[] {
  if (partial || patch) offers = [...offers, { mediaType: 'application/merge-patch+json', format: offers[0].format }];
  if (patch) offers = offers.filter((offer) => !offer.encoding);
  return format === undefined ? offers : offers.map((offer) => ({ ...offer, format }));
}

export function listMediaTypes(offers: readonly Offer[]): string {
  return offers.map((offer) => offer.mediaType).join(', ');
}

/** The offer for a `Content-Type` that a route has set itself. One that is not configured is JSON in the route's format. */
export function fixedOffer(contentType: string, offers: readonly Offer[], format: string | null = null): Offer {
  const mediaType = essenceOf(contentType);
  return offers.find((offer) => offer.mediaType === mediaType) ?? { mediaType, format };
}
