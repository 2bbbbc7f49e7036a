import { textDecoder } from '../../../core/src/values/platform.js';

/** The kinds of body that a media type can be known to name. */
export type Kind = 'JSON' | 'NDJSON' | 'CSV' | 'XML' | 'HTML' | 'MessagePack' | 'a form' | 'plain text';

const KINDS = /* @__PURE__ */ new Map<string, Kind>([
  ['json', 'JSON'],
  ['ndjson', 'NDJSON'],
  ['jsonl', 'NDJSON'],
  ['csv', 'CSV'],
  ['xml', 'XML'],
  ['html', 'HTML'],
  ['msgpack', 'MessagePack'],
  ['www-form-urlencoded', 'a form'],
  ['plain', 'plain text'],
]);

/** What a media type names by its subtype, or by a suffix such as `+json`. */
export function kindOf(mediaType: string): Kind | undefined {
  const [essence] = mediaType.toLowerCase().split(';', 1);
  const name = essence.trim().split(/[/+]/).at(-1)!;
  return KINDS.get(name.replace(/^(x-|vnd\.)/, ''));
}

/** A strict decoder for the `charset` parameter, if there is one that the platform knows. */
export function decoderOf(mediaType: string): TextDecoder | undefined {
  const label = /;\s*charset="?([^";\s]+)/i.exec(mediaType)?.[1];
  try {
    return label ? textDecoder(label, { fatal: true }) : undefined;
  } catch {
    return undefined;
  }
}
