import type { IncomingHttpHeaders, ServerResponse } from 'node:http';

/** What the requests of Express and Fastify share. */
export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly query: object;
  readonly params: object;
  readonly body?: unknown;
  /** The body's bytes, where the application was created with `rawBody: true`. */
  readonly rawBody?: unknown;
  /** Node's request, which Fastify wraps. It has a `stream` in HTTP/2. */
  readonly raw?: { readonly stream?: { readonly endAfterHeaders: boolean } };
}

/** What the responses of Express and Fastify share. */
export interface HttpResponse {
  readonly raw?: ServerResponse;
  header(name: string, value: string): unknown;
  getHeader(name: string): string | number | string[] | undefined;
}

/** Express extends Node's response, and Fastify wraps it. */
export function nodeResponseOf(response: HttpResponse): ServerResponse {
  return response.raw ?? (response as unknown as ServerResponse);
}

/** The request that a response answers. */
export function requestOf(response: HttpResponse): HttpRequest {
  const { request, req } = response as { request?: HttpRequest; req?: HttpRequest };
  return (response.raw ? request : req)!;
}

export function queryTextOf({ url }: HttpRequest): string {
  return /\?([^#]*)/.exec(url)?.[1] ?? '';
}

/** In HTTP/2, no header need announce a body. */
export function hasNoBody({ headers, raw }: HttpRequest): boolean {
  if (headers['content-length'] !== undefined) return Number(headers['content-length']) === 0;
  return raw?.stream?.endAfterHeaders ?? !headers['transfer-encoding'];
}

export function varyByAccept(response: HttpResponse): void {
  const vary = String(response.getHeader('vary') ?? '');
  if (!/(^|,)\s*(accept|\*)\s*(,|$)/i.test(vary)) response.header('vary', vary ? `${vary}, Accept` : 'Accept');
}
