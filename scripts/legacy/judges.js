// What the other side sees in a text. None of it is read by wireform.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';

const xmllint = (input, ...options) => execFileSync('xmllint', ['--nonet', ...options, '-'], { input, stdio: 'pipe' });

/** The values, with the keys in their order. */
export const jsonValues = (text) => JSON.stringify(JSON.parse(text), null, 1);

export const formPairs = (text) => [...new URLSearchParams(text)];

export const canonicalXml = (text) => xmllint(text, '--noblanks', '--c14n').toString();

/** The schema lies beside the payload. */
export const validXml = (schema) => (text, file) => {
  xmllint(text, '--noout', '--schema', join(dirname(file), schema));
  return canonicalXml(text);
};

/** The cells from the header down, if the `header` names its first one. What stands above that is a title. */
export const cells = (delimiter, header) => (text) => {
  const rows = Papa.parse(text, { delimiter, skipEmptyLines: true }).data;
  return header ? rows.slice(rows.findIndex(([first]) => first === header)) : rows;
};
