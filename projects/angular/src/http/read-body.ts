import { SerializationError, type Encoding, type Mapper } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';
import { textDecoder } from '../../../core/src/values/platform.js';
import { inCharset } from './charset.js';
import { kindOf, type Kind } from './media-type.js';

/** The guard against script inclusion that some servers put before JSON, and that Angular takes off. */
const XSSI_PREFIX = /^\)\]\}',?\n/;

export function withoutXssiPrefix(text: string): string {
  return text.replace(XSSI_PREFIX, '');
}

/**
 * Reads a body by its `Content-Type`. Many servers put JSON's, HTML's or plain text's on whatever they send, so those
 * three are believed only where the body bears them out.
 */
export function readBody(
  body: string | Uint8Array,
  contentType: string,
  mapper: Mapper<unknown>,
  encoding: Encoding | undefined,
): unknown {
  const labelled = kindOf(contentType);
  if (!encoding) return readJson(body, labelled, mapper);

  const expected = kindOf(encoding.mediaType);
  const readEncoded = (): unknown =>
    mapper.decode(typeof body === 'string' ? body : inCharset(body, contentType, encoding), encoding);
  if (!labelled || labelled === expected) return readEncoded();

  const text = withoutXssiPrefix(typeof body === 'string' ? body : textDecoder().decode(body));
  if (!isJson(text, labelled, expected)) {
    if (expected && isOtherKind(text, labelled, expected)) throw mismatch(labelled, expected);
    return readEncoded();
  }
  try {
    return mapper.decode(text);
  } catch (error) {
    // Lines of JSON look like JSON, and often go by its name.
    if (error instanceof SerializationError && expected === 'NDJSON' && text.includes('\n')) return readEncoded();
    throw error;
  }
}

function readJson(body: string | Uint8Array, labelled: Kind | undefined, mapper: Mapper<unknown>): unknown {
  try {
    return mapper.decode(body);
  } catch (error) {
    if (!(error instanceof SerializationError) || !labelled || labelled === 'JSON') throw error;
    const [issue] = error.issues;
    if (issue.code !== 'syntax') throw error;
    throw errorOf([{ ...issue, message: `${issue.message} ${mismatchMessage(labelled, 'JSON')}` }]);
  }
}

function isJson(text: string, labelled: Kind, expected: Kind | undefined): boolean {
  const opensLikeJson = /^\s*[[{]/.test(text);
  // JSON that breaks off must be an error, where CSV would take it for a header with no rows.
  if (labelled === 'JSON') return (opensLikeJson && expected !== undefined) || parses(text);
  if (labelled !== 'HTML' && labelled !== 'plain text') return false;
  return expected !== 'JSON' && expected !== 'NDJSON' && opensLikeJson && parses(text);
}

function isOtherKind(text: string, labelled: Kind, expected: Kind): boolean {
  if (labelled === 'JSON' || labelled === 'plain text' || expected === 'plain text') return false;
  if (labelled !== 'HTML') return true;
  return expected === 'XML' ? /^\s*<!doctype html/i.test(text) : /^\s*<[!?a-z]/i.test(text);
}

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function mismatch(labelled: Kind, expected: Kind): Error {
  return errorOf([{ code: 'syntax', path: [], message: mismatchMessage(labelled, expected) }]);
}

function mismatchMessage(labelled: Kind, expected: Kind): string {
  return `The response's Content-Type says ${labelled}, but this call reads ${expected}. Check its URL and its encoding option.`;
}
