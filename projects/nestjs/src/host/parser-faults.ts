/** Why Express's or Fastify's own parser refuses a body. */
export type ParserFault = 'syntax' | 'empty' | 'size' | 'charset' | 'media type';

/** By the `type` of body-parser's errors and the `code` of Fastify's. */
const FAULTS = new Map<unknown, ParserFault>([
  ['entity.parse.failed', 'syntax'],
  ['entity.too.large', 'size'],
  ['charset.unsupported', 'charset'],
  ['FST_ERR_CTP_INVALID_JSON_BODY', 'syntax'],
  ['FST_ERR_CTP_EMPTY_JSON_BODY', 'empty'],
  ['FST_ERR_CTP_BODY_TOO_LARGE', 'size'],
  ['FST_ERR_CTP_INVALID_MEDIA_TYPE', 'media type'],
]);

/** An error that is not known here stays the platform's own refusal. */
export function parserFaultOf(error: unknown): ParserFault | undefined {
  const { type, code, statusCode } = (error ?? {}) as { type?: string; code?: string; statusCode?: number };
  if (type ?? code) return FAULTS.get(type ?? code);
  // Fastify 4 gives the error of `JSON.parse` a status, and no code.
  return error instanceof SyntaxError && statusCode === 400 ? 'syntax' : undefined;
}
