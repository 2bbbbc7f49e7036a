import { readFileSync } from 'node:fs';

const NAMED_IMPORT = /^import \{ ([\w, ]+) \} from '(.+)';$/;
const CLAIM = /^(\s*)(.+); \/\/ => (.+)$/;

/**
 * A page's TypeScript blocks as one module, with each line where it stands in the page.
 * A statement that ends in `// => expected` becomes an assertion.
 */
export function moduleOf(page) {
  let inBlock = false;
  let claims = 0;
  const imported = new Set();
  const lines = readFileSync(page, 'utf8')
    .split('\n')
    .map((line) => {
      if (/^\s*```/.test(line)) inBlock = line.trim() === '```ts';
      else if (inBlock) {
        if (NAMED_IMPORT.test(line)) return withoutRepeats(line, imported);
        if (!line.includes('// =>')) return line;
        if (!CLAIM.test(line)) throw new Error(`${page} has a claim that is not one statement on one line: ${line}`);
        claims++;
        return line.replace(CLAIM, '$1holds($2, $3);');
      }
      return '';
    });
  const support = `
import { deepStrictEqual as isSame } from 'node:assert';
export var claimsHeld: number | undefined;
function holds(actual: unknown, expected: unknown) { isSame(actual, expected); claimsHeld = (claimsHeld ?? 0) + 1; }`;
  return { source: lines.join('\n') + support, claims, hasCode: lines.some(Boolean) };
}

/** A page may show several files. In one module they need not import each other, nor anything twice. */
function withoutRepeats(line, imported) {
  const [, names, source] = NAMED_IMPORT.exec(line);
  const fresh = names.split(', ').filter((name) => !imported.has(`${source} ${name}`));
  for (const name of fresh) imported.add(`${source} ${name}`);
  return source.startsWith('./') ? '' : `import { ${fresh.join(', ')} } from '${source}';`;
}

/** The commands in a page's `console` blocks, each with the output that the page shows. */
export function commandsOf(page) {
  return [...readFileSync(page, 'utf8').matchAll(/```console\n\$ (.+)\n([^`]*)```/g)].map(([, command, output]) => ({
    command,
    output: output.trim(),
  }));
}
