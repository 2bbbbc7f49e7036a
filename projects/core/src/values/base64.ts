/** Node's `Buffer`, which is several times faster than `atob` and `btoa` there. */
interface BufferClass {
  from(text: string, encoding: 'base64'): Uint8Array;
  from(bytes: Uint8Array): { toString(encoding: 'base64'): string };
}

const nodeBuffer = (): BufferClass | undefined => (globalThis as { Buffer?: BufferClass }).Buffer;

/** The bytes that padded base64 spells, or nothing for any other text. */
export function fromBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) return undefined;
  const buffer = nodeBuffer()?.from(text, 'base64');
  // A small `Buffer` shares its memory with others, so it is copied.
  if (buffer) return new Uint8Array(buffer);
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

export function toBase64(bytes: Uint8Array): string {
  const buffer = nodeBuffer()?.from(bytes);
  if (buffer) return buffer.toString('base64');
  let binary = '';
  for (let at = 0; at < bytes.length; at += 4096) binary += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return btoa(binary);
}
