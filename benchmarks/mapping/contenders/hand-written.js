// Spells out the code that a careful person would write for these models: a class and two functions for each, with every
// type checked in line. The classes declare their fields, as `tsc` emits them under `useDefineForClassFields`, and wireform
// reads into a copy of them. The source is saved to build/bench, where it can be read.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isPrivate, pascalCase } from '../shape.js';

const PRELUDE = `
function fail(what) { throw new TypeError('Invalid ' + what); }
function readDate(text) {
  const date = typeof text === 'string' ? new Date(text) : fail('date');
  return Number.isNaN(date.getTime()) ? fail('date') : date;
}`;

/** How each variant of the writer names its keys, spells booleans and picks its fields. */
const WRITERS = {
  write: { keyOf: (field) => field.key },
  writePublic: { keyOf: (field) => field.key, hides: isPrivate },
  writeLegacy: { keyOf: (field) => pascalCase(field.property), boolean: '(v ? 1 : 0)' },
};

const lists = new Map();

/** A plain loop for each kind of array, which is faster than `map` with a callback. */
function listFunction({ item }, verb) {
  const body = convert(item, verb);
  if (!lists.has(body)) lists.set(body, `${verb}List${lists.size}`);
  return lists.get(body);
}

function listSource([body, name]) {
  return `
function ${name}(items) {
  if (!Array.isArray(items)) fail('array');
  const result = [];
  for (const v of items) result.push(${body});
  return result;
}`;
}

function convert(type, verb) {
  switch (type.kind) {
    case 'model':
      return `${verb}${type.model.name}(v)`;
    case 'array':
      return `${listFunction(type, verb)}(v)`;
    case 'date':
      return verb === 'read' ? 'readDate(v)' : `v instanceof Date ? v.toISOString() : fail('date')`;
    case 'number':
      return `Number.isFinite(v) ? v : fail('number')`;
    default:
      return `typeof v === '${type.kind}' ? ${(type.kind === 'boolean' && WRITERS[verb]?.boolean) || 'v'} : fail('${type.kind}')`;
  }
}

function convertField({ type, optional, nullable }, verb) {
  const passes = [optional && 'v === undefined', nullable && 'v === null'].filter(Boolean).join(' || ');
  return passes ? `${passes} ? v : ${convert(type, verb)}` : convert(type, verb);
}

function modelSource({ name, fields }) {
  const reads = fields.map(
    (f) => `  v = data[${JSON.stringify(f.key)}]; model.${f.property} = ${convertField(f, 'read')};`,
  );
  const writers = Object.entries(WRITERS).map(([verb, { keyOf, hides }]) => {
    const shown = fields.filter((field) => !hides?.(field));
    return `
export function ${verb}${name}(model) {
  if (typeof model !== 'object' || model === null) fail('${name}');
  let v;
  return {
${shown.map((f) => `    ${JSON.stringify(keyOf(f))}: (v = model.${f.property}, ${convertField(f, verb)}),`).join('\n')}
  };
}`;
  });
  return `
export class ${name} { ${fields.map(({ property }) => `${property};`).join(' ')} }
export function read${name}(data) {
  if (typeof data !== 'object' || data === null) fail('${name}');
  const model = new ${name}();
  let v;
${reads.join('\n')}
  return model;
}${writers.join('')}`;
}

/** Each payload has loops of its own. A shared one would see the functions of every payload, and inline none. */
function rowsSource({ name }) {
  return ['read', ...Object.keys(WRITERS)]
    .map((verb) => `\nexport const ${verb} = (rows) => rows.map((row) => ${verb}${name}(row));`)
    .join('');
}

/** A new copy of the code, so that no two contenders share a class and with it the engine's type feedback. */
export async function loadHandWritten(models, copy) {
  const folder = join(import.meta.dirname, '../../../build/bench');
  const file = join(folder, `hand-written-${models[0].name}-${copy}.js`);
  mkdirSync(folder, { recursive: true });
  lists.clear();
  writeFileSync(
    file,
    PRELUDE + models.map(modelSource).join('\n') + [...lists].map(listSource).join('') + rowsSource(models[0]),
  );
  return import(pathToFileURL(file));
}

export async function handWritten(models) {
  const { read, write, writePublic, writeLegacy } = await loadHandWritten(models, 'baseline');
  return { read, write, text: (value) => JSON.stringify(write(value)), groups: writePublic, legacy: writeLegacy };
}
