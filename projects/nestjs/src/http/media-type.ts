/** A media type or a range, as RFC 9110 spells it in section 8.3.1. */
export interface MediaType {
  /** The type and subtype, in lower case. */
  readonly essence: string;
  /** By their names in lower case, and without their quotes. */
  readonly parameters: ReadonlyMap<string, string>;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function essenceOf(mediaType: string): string {
  return mediaType.split(';', 1)[0].trim().toLowerCase();
}

export function parseMediaType(text: string): MediaType {
  const parameters = new Map<string, string>();
  for (const parameter of splitOutsideQuotes(text, ';').slice(1)) {
    const equals = parameter.indexOf('=');
    if (equals < 0) continue;
    const value = parameter.slice(equals + 1).trim();
    const bare = value.startsWith('"') ? value.slice(1, -1).replace(/\\(.)/g, '$1') : value;
    parameters.set(parameter.slice(0, equals).trim().toLowerCase(), bare);
  }
  return { essence: essenceOf(text), parameters };
}

export function formatMediaType({ essence, parameters }: MediaType): string {
  const spell = (value: string): string => (TOKEN.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`);
  return [essence, ...[...parameters].map(([name, value]) => `${name}=${spell(value)}`)].join('; ');
}

export function splitOutsideQuotes(text: string, separator: ',' | ';'): string[] {
  const parts: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '"') isQuoted = !isQuoted;
    else if (isQuoted && text[index] === '\\') index++;
    else if (!isQuoted && text[index] === separator) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}
