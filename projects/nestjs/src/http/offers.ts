import type { Encoding, FormatOptions } from '../../../core/src/index.js';
import { refuse } from '../../../core/src/errors/refuse.js';
import type { Plan } from '../../../core/src/internal.js';
import type { DeserializeOptions } from '../declarations/decorated.js';
import { formatMediaType, parseMediaType, type MediaType } from './media-type.js';

/** A media type, and the format and encoding that it stands for. Without an encoding, it is JSON. */
export interface Offer extends MediaType {
  /** With its parameters, as a response is labelled. */
  readonly mediaType: string;
  readonly format: string | null;
  readonly encoding?: Encoding;
}

export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';

/** What a registry speaks, in the order of preference. A format may take over the media type of an encoding. */
export function offersOf(formats: Readonly<Record<string, FormatOptions>>, encodings: readonly Encoding[]): Offer[] {
  const plain = [
    offerOf(JSON_TYPE, null),
    ...encodings.map((encoding) => ({ ...offerOf(encoding.mediaType, null), encoding })),
  ];
  const offers = new Map(plain.map((offer) => [offer.mediaType, offer]));
  for (const [format, { mediaType }] of Object.entries(formats)) {
    if (mediaType === undefined) continue;
    const offer = offerOf(mediaType, format);
    const rival = offers.get(offer.mediaType)?.format;
    if (rival) refuse(`The format '${format}'`, `has the same mediaType as '${rival}'.`);
    offers.set(offer.mediaType, { ...offer, encoding: encodingOf(offer, plain) });
  }
  return [...offers.values()];
}

/** A charset says how one body is spelt, and so is no part of what is offered. */
function offerOf(text: string, format: string | null): Offer {
  const { essence, parameters } = parseMediaType(text);
  const named = [...parameters].filter(([name]) => name !== 'charset').sort(([a], [b]) => (a < b ? -1 : 1));
  const type = { essence, parameters: new Map(named) };
  return { ...type, mediaType: formatMediaType(type), format };
}

function renamed(offer: Offer, essence: string): Offer {
  return { ...offer, essence, mediaType: formatMediaType({ ...offer, essence }) };
}

/** The encoding that a format's media type names, by itself or by a suffix such as `+xml`. */
function encodingOf({ format, essence, mediaType }: Offer, plain: readonly Offer[]): Encoding | undefined {
  const suffix = /\+([^+]+)$/.exec(essence)?.[1];
  const named =
    plain.find((offer) => offer.mediaType === mediaType) ??
    [...plain, ...aliasesOf(plain)].find((offer) => offer.essence === essence) ??
    plain.find((offer) => offer.essence.replace(/^.*\/(x-|vnd\.)?/, '') === suffix);
  if (!named)
    refuse(
      `The format '${format}'`,
      'has a mediaType that names no encoding. End it in +json, or add its encoding to encodings.',
    );
  return named.encoding;
}

/** The other names of these offers. RFC 7303 makes `text/xml` the same as `application/xml`. */
export function aliasesOf(offers: readonly Offer[]): Offer[] {
  return offers.filter((offer) => offer.essence === 'application/xml').map((offer) => renamed(offer, 'text/xml'));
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
  if (partial || patch) {
    const json = offers.filter((offer) => offer.essence === JSON_TYPE);
    const patches = json.map((offer) => ({ ...renamed(offer, 'application/merge-patch+json'), encoding: undefined }));
    offers = [...offers, ...patches];
  }
  if (patch) offers = offers.filter((offer) => !offer.encoding);
  return format === undefined ? offers : offers.map((offer) => ({ ...offer, format }));
}

const MAY_BE_OBJECT = new Set<Plan['kind']>([
  'model',
  'tagged',
  'dictionary',
  'union',
  'dynamic',
  'mapper',
  'foreign',
  'offered',
]);

/** A form holds the fields of one object, so it is no offer for a list or a scalar. */
export function offersThatCarry(plan: Plan, offers: readonly Offer[]): Offer[] {
  if (plan.kind === 'nullable') return offersThatCarry(plan.item, offers);
  return offers.filter((offer) => offer.essence !== FORM_TYPE || MAY_BE_OBJECT.has(plan.kind));
}

export function listMediaTypes(offers: readonly Offer[]): string {
  return offers.map((offer) => offer.mediaType).join(', ');
}

/** A client's media type, less the parameters that no offer of that type has: clients add many that mean nothing here. */
export function meaningfulIn({ essence, parameters }: MediaType, offers: readonly Offer[]): MediaType {
  const isKnown = (name: string): boolean => offers.some((it) => it.essence === essence && it.parameters.has(name));
  return { essence, parameters: new Map([...parameters].filter(([name]) => isKnown(name))) };
}

/** Whether an offer is of this type, and has all these parameters. */
export function fitsOffer({ essence, parameters }: MediaType, offer: Offer): boolean {
  return essence === offer.essence && [...parameters].every(([name, value]) => offer.parameters.get(name) === value);
}

/** The offer that a `Content-Type` names. It may leave out a parameter, unless it could then mean two offers. */
export function offerNamed(contentType: MediaType, offers: readonly Offer[]): Offer | undefined {
  const isOffered = offers.some((offer) => offer.essence === contentType.essence);
  const candidates = isOffered ? offers : aliasesOf(offers);
  const named = meaningfulIn(contentType, candidates);
  const fitting = candidates.filter((offer) => fitsOffer(named, offer));
  return fitting.length > 1 ? fitting.find((offer) => offer.parameters.size === named.parameters.size) : fitting[0];
}

/** The offer for a `Content-Type` that a route has set itself. One that is not configured is JSON in the route's format. */
export function fixedOffer(contentType: string, offers: readonly Offer[], format: string | null = null): Offer {
  return offerNamed(parseMediaType(contentType), offers) ?? offerOf(contentType, format);
}
