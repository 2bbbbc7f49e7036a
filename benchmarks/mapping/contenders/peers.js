import 'reflect-metadata';
import { Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import fastJson from 'fast-json-stringify';
import * as S from 'sury';
import { pathToFileURL } from 'node:url';
import { compileWithTypia } from '../../typia.js';
import { memoize } from '../shape.js';
import { loadHandWritten } from './hand-written.js';
import { renamer } from './renamer.js';

const byKey = (fields, valueOf) => Object.fromEntries(fields.map((field) => [field.key, valueOf(field)]));

/** It checks no types. */
export async function classTransformer(models) {
  const classes = await loadHandWritten(models, 'class-transformer');
  for (const { name, fields } of models) {
    for (const { key, property, type } of fields) {
      const { kind, model } = type.item ?? type;
      const decorators = [Expose({ name: key })];
      if (kind === 'model') decorators.push(Type(() => classes[model.name]));
      if (kind === 'date')
        decorators.push(
          Transform(({ value }) => value && new Date(value), { toClassOnly: true }),
          Transform(({ value }) => value && value.toISOString(), { toPlainOnly: true }),
        );
      for (const decorate of decorators) decorate(classes[name].prototype, property);
    }
  }
  const write = (value) => instanceToPlain(value, { strategy: 'excludeAll' });
  return {
    read: (data) => plainToInstance(classes[models[0].name], data, { strategy: 'excludeAll' }),
    write,
    text: (value) => JSON.stringify(write(value)),
  };
}

/** It makes plain objects, not instances, and its `encode` trusts the types of what it writes. */
export function sury(models) {
  const typeOf = (type) =>
    type.kind === 'array'
      ? S.array(typeOf(type.item))
      : type.kind === 'model'
        ? modelOf(type.model)
        : type.kind === 'date'
          ? S.to(S.string, S.date)
          : S[type.kind];
  const fieldOf = ({ type, optional, nullable }) => {
    const wrap = optional && nullable ? S.nullish : optional ? S.optional : nullable ? S.nullable : (schema) => schema;
    return wrap(typeOf(type));
  };
  const modelOf = memoize(({ fields }) =>
    S.shape(S.schema(byKey(fields, fieldOf)), renamer(fields, 'key', 'property')),
  );
  const schema = S.array(modelOf(models[0]));
  return {
    read: S.parseOrThrow(schema),
    write: S.encodeOrThrow(schema),
    text: S.encodeOrThrow(S.to(S.jsonString, schema)),
  };
}

/** It cannot rename, so it stringifies what the hand-written writer made. */
export async function fastJsonStringify(models) {
  const code = await loadHandWritten(models, 'fast-json-stringify');
  const typeOf = (type) => {
    if (type.kind === 'array') return { type: 'array', items: typeOf(type.item) };
    if (type.kind !== 'model') return { type: type.kind === 'date' ? 'string' : type.kind };
    return {
      type: 'object',
      properties: byKey(type.model.fields, ({ type, nullable }) => ({ ...typeOf(type), nullable })),
    };
  };
  const root = { kind: 'model', model: models[0] };
  const stringify = fastJson(typeOf({ kind: 'array', item: root }));
  return {
    prepare: code.read,
    text: (rows) => stringify(code.write(rows)),
  };
}

/** typia leaves out an object whose type has no member at all. */
const ANY_KEYS = '[key: string]: string';

/** It checks and copies data that has the wire's shape: it renames no key, converts no date and makes no instance. */
export async function typia(models) {
  const typeOf = (type) =>
    type.kind === 'array'
      ? `${typeOf(type.item)}[]`
      : (type.model?.name ?? (type.kind === 'date' ? 'string' : type.kind));
  const memberOf = ({ key, type, optional, nullable }) =>
    `${JSON.stringify(key)}${optional ? '?' : ''}: ${typeOf(type)}${nullable ? ' | null' : ''};`;
  const root = `${models[0].name}[]`;
  const source = `import typia from 'typia';
    ${models.map(({ name, fields }) => `interface ${name} { ${fields.map(memberOf).join(' ') || ANY_KEYS} }`).join('\n')}
    export const copy = typia.misc.createAssertClone<${root}>();
    export const text = typia.json.createAssertStringify<${root}>();`;
  const { copy, text } = await import(pathToFileURL(compileWithTypia(`typia-${models[0].name}`, source)));

  const code = await loadHandWritten(models, 'typia');
  const prepare = (data) => JSON.parse(JSON.stringify(code.write(code.read(data))));
  return { read: copy, readsAsItIs: true, prepare, write: copy, text };
}
