import { errorOf, type SerializationError } from '../errors/errors.js';

// eslint-disable-next-line no-control-regex
const STRING_PART = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SPACE = /[ \t\r\n]*/y;

/** Where a text stops being JSON. Engines do not always say, and their messages quote the input. */
function offsetOfMistake(text: string): number {
  const closers: string[] = [];
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    return pattern.test(text) && !!((at = pattern.lastIndex) + 1);
  };
  const take = (character: string | undefined): boolean => skip(SPACE) && text[at] === character && !!++at;
  const string = (): boolean => {
    if (!take('"')) return false;
    while (skip(STRING_PART));
    return text[at] === '"' && !!++at;
  };

  for (;;) {
    if (closers.at(-1) === '}' && !(string() && take(':'))) return at;
    const closer = take('[') ? ']' : take('{') && '}';
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(text[at] === '"' ? string() : skip(LITERAL))) return at;
    while (closers.length && take(closers.at(-1))) closers.pop();
    skip(SPACE);
    if (!closers.length || !take(',')) return at;
  }
}

export function syntaxError(text: string): SerializationError {
  const at = offsetOfMistake(text);
  let line = 1;
  let lineStart = 0;
  for (let end; (end = text.indexOf('\n', lineStart)) >= 0 && end < at; line++) lineStart = end + 1;
  const message = at < text.length ? 'This is not valid JSON.' : 'The JSON text ends too early.';
  return errorOf([{ code: 'syntax', path: [], message, position: { line, column: at - lineStart + 1 } }]);
}
