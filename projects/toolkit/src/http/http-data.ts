/** A request or a response, as no HTTP client in particular sees it. Its body is plain data, not text. */
export interface HttpData {
  /** The headers by name, in any case. Read one with `headerOf`. */
  readonly headers: Readonly<Record<string, string>>;
  /** The body as plain data, if the message has one. */
  readonly body?: unknown;
}

/** The value of a header, whatever the case of its name. */
export function headerOf({ headers }: HttpData, name: string): string | undefined {
  return Object.entries(headers ?? {}).find(([other]) => isSameName(other, name))?.[1];
}

/** The headers with one of them set, in place of any other spelling of its name. */
export function withHeader(headers: HttpData['headers'], name: string, value: string): HttpData['headers'] {
  const others = Object.entries(headers ?? {}).filter(([other]) => !isSameName(other, name));
  return { ...Object.fromEntries(others), [name]: value };
}

function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
