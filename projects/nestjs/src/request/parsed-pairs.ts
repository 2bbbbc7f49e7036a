// A platform's parser guesses at lists and drops what is past its limits, so the text that it parsed may have to be read
// again. That must never undo what the application's middleware has changed since, as a sanitizer does.

/** Whether a parsed query or form has just the names and values of this text, however it has nested and numbered them. */
export function isParsedFrom(parsed: object, text: string): boolean {
  const [found, sent] = [pairsIn(parsed), [...new URLSearchParams(`&${text}`)]].map((pairs) => pairs.map(spell).sort());
  return found.length === sent.length && found.every((pair, index) => pair === sent[index]);
}

/** Each value of a parsed query or form, under a dotted name. */
export function pairsIn(parsed: unknown, name = ''): [string, unknown][] {
  if (typeof parsed !== 'object' || parsed === null) return [[name, parsed]];
  return Object.entries(parsed).flatMap(([key, value]) => pairsIn(value, `${name}.${key}`));
}

function spell([name, value]: [string, unknown]): string {
  return JSON.stringify([name.split(/[.[\]]/).filter((step) => /\D/.test(step)), typeof value, String(value)]);
}
