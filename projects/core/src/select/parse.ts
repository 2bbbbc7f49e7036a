import { errorOf } from '../errors/errors.js';
import type { Issue } from '../errors/issue.js';
import { Selection } from './selection.js';

const MAX_LENGTH = 2000;
const MAX_LEVELS = 8;

/** A mark, or a name in which a backslash makes the next character an ordinary one. */
const TOKEN = /[,.()]|(?:\\[^]|[^,.()\\])+|\\/g;

/** Parses the likes of `id,assignee(name),project.name`. The text is a client's, so its faults are issues. */
export function parseSelection(text: unknown): Selection {
  if (typeof text !== 'string') fail('invalid_type', 'Expected one text that names the fields.');
  if (text.length > MAX_LENGTH) {
    fail('too_big', `Expected a length of at most ${MAX_LENGTH}.`, { limit: MAX_LENGTH, measures: 'characters' });
  }
  const tokens = (text.match(TOKEN) ?? []).map((token) => token.trim()).filter(Boolean);
  let at = 0;

  function accept(mark: string): boolean {
    if (tokens[at] !== mark) return false;
    at++;
    return true;
  }

  function parseList(into: Selection, level: number): void {
    do parseItem(into, level);
    while (accept(','));
  }

  function parseItem(into: Selection, level: number): void {
    if (level > MAX_LEVELS) fail('too_deep', `Expected at most ${MAX_LEVELS} levels of fields.`);
    if (accept('*')) return void (into.hasRest = true);
    const name = tokens[at++];
    if (name === undefined || ',.()\\'.split('').includes(name)) failSyntax();

    const inner = into.add(name.replace(/\\([^])/g, '$1'));
    if (accept('.')) return parseItem(inner, level + 1);
    if (!accept('(')) return void (inner.hasRest = true);
    parseList(inner, level + 1);
    if (!accept(')')) failSyntax();
  }

  const root = new Selection();
  parseList(root, 1);
  if (at < tokens.length) failSyntax();
  return root;
}

function failSyntax(): never {
  return fail('syntax', 'Expected names of fields, as in id,assignee(name).');
}

function fail(code: Issue['code'], message: string, params?: Issue['params']): never {
  throw errorOf([{ code, path: [], message, ...(params && { params }) }]);
}
