/** A line of indented JSON, split for colouring. The template binds the parts as text, so a payload cannot be markup. */
export interface Line {
  key: string;
  value: string;
  kind: 'string' | 'literal' | 'punctuation';
  isRestricted: boolean;
}

/** The lines of `data`. Those whose key is not in `publicData` are marked. */
export function linesOf(data: unknown, publicData: unknown): Line[] {
  const publicKeys = new Set(split(publicData).map(([key]) => key));
  return split(data).map(([key, value]) => ({ key, value, kind: kindOf(value), isRestricted: !publicKeys.has(key) }));
}

function split(data: unknown): string[][] {
  return JSON.stringify(data, null, 2)
    .split('\n')
    .map((line) => /^( *(?:"\w+": )?)(.*)$/s.exec(line)!.slice(1));
}

function kindOf(value: string): Line['kind'] {
  if (value.startsWith('"')) return 'string';
  return /^[\w-]/.test(value) ? 'literal' : 'punctuation';
}
