import type { Issue, SerializationError } from '../../../core/src/index.js';
import { errorOf } from '../../../core/src/errors/errors.js';

export type Path = Issue['path'];

/** The error for a value that an encoding could not read back as it is. */
export function cannotCarry(path: Path, message: string): SerializationError {
  return errorOf([{ code: 'unsupported', path, message }]);
}

/** The error for input that cannot be read at all. */
export function malformed(message: string, position: Issue['position'], code = 'syntax'): SerializationError {
  return errorOf([{ code, path: [], message, position }]);
}

export function tooDeep(maxDepth: number, position: Issue['position']): SerializationError {
  return malformed(`Nested more than ${maxDepth} deep. If that is meant, raise maxDepth.`, position, 'too_deep');
}

/** UTF-8 has no spelling for half of a surrogate pair: it would silently become U+FFFD. */
export function wellFormed(text: string, path: Path): string {
  if (/\p{Cs}/u.test(text)) throw cannotCarry(path, 'This text holds half of a surrogate pair, which UTF-8 cannot.');
  return text;
}
