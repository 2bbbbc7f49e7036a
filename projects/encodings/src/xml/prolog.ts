import { malformed } from '../shape/refusal.js';
import { ChunkDecoder, isCharset } from '../text/chunk-decoder.js';

const LONGEST_DECLARATION = 200;
const END_OF_TAG = 0x3e;
/** What may hold the words of a declaration without being one comes first. */
const DOCTYPE_PARTS = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<!ENTITY/gs;

export function declaresEntities(doctype: string): boolean {
  for (const [part] of doctype.matchAll(DOCTYPE_PARTS)) if (part === '<!ENTITY') return true;
  return false;
}

/** Decodes chunks in the character set that the document declares, wherever they split. */
export class DocumentDecoder extends ChunkDecoder {
  #declared?: ChunkDecoder;
  /** The first bytes, which wait until the declaration is whole. */
  #start: number[] = [];

  /** `charset` overrules the declaration, as the header of a response does. */
  constructor(private readonly charset?: string) {
    super();
  }

  override decode(chunk: string | Uint8Array, isLast: boolean): string {
    if (this.#declared) return this.#declared.decode(chunk, isLast);
    const earlier = Uint8Array.from(this.#start);
    if (ArrayBuffer.isView(chunk)) {
      this.#start.push(...chunk.subarray(0, LONGEST_DECLARATION - earlier.length));
      if (!isLast && this.#start.length < LONGEST_DECLARATION && !this.#start.includes(END_OF_TAG)) return '';
    }
    const charset = this.charset ?? declaredCharset(this.#start);
    const decoder = (this.#declared = new ChunkDecoder({ charset, hasOption: true }));
    if (!earlier.length) return decoder.decode(chunk, isLast);
    if (!ArrayBuffer.isView(chunk)) return decoder.decode(earlier, false) + decoder.decode(chunk, isLast);
    const bytes = new Uint8Array(earlier.length + chunk.length);
    bytes.set(earlier);
    bytes.set(chunk, earlier.length);
    return decoder.decode(bytes, isLast);
  }
}

function declaredCharset(start: readonly number[]): string | undefined {
  if (start[0] === 0x3c && start[1] === 0) return 'utf-16le';
  if (start[0] === 0 && start[1] === 0x3c) return 'utf-16be';
  const label = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/.exec(String.fromCharCode(...start))?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says. .NET writes such files.
  if (!label || /^utf-?16/i.test(label)) return undefined;
  if (isCharset(label)) return label;
  throw malformed('The declared encoding is not one that this runtime knows. Save the file as UTF-8.', { line: 1 });
}
