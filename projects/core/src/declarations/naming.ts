import { IS_BRIEF } from '#messages';
import { refuse } from '../errors/refuse.js';

/** How property names become wire keys. */
export type Naming =
  'camelCase' | 'snake_case' | 'PascalCase' | 'kebab-case' | 'SCREAMING_SNAKE_CASE' | ((property: string) => string);

const capitalize = (word: string): string => word.replace(/^./u, (letter) => letter.toUpperCase());

const CONVENTIONS: Record<string, (words: string[]) => string> = {
  camelCase: (words) => words.map((word, index) => (index ? capitalize(word) : word)).join(''),
  PascalCase: (words) => words.map(capitalize).join(''),
  snake_case: (words) => words.join('_'),
  'kebab-case': (words) => words.join('-'),
  SCREAMING_SNAKE_CASE: (words) => words.join('_').toUpperCase(),
};

export function checkNaming(where: string, naming: Naming | undefined): void {
  if (naming === undefined || typeof naming === 'function' || Object.hasOwn(CONVENTIONS, naming)) return;
  refuse(
    where,
    IS_BRIEF ? '[option]' : `has an unknown naming. Write a function or one of ${Object.keys(CONVENTIONS).join(', ')}.`,
  );
}

/** `htmlURL` has the words `html` and `url`. A digit stays with its word, and `_id` keeps its underscore. */
export function applyNaming(property: string, naming: Naming | undefined): string {
  if (typeof naming === 'function') return naming(property);
  if (!naming) return property;
  return property.replace(/[^_$].*/s, (name) => {
    const words = name.split(/[-_ ]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u);
    return CONVENTIONS[naming](words.map((word) => word.toLowerCase()));
  });
}
