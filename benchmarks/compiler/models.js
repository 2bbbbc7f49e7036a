// The source of an application's models, with and without their decorators.

/** Twenty fields, as an API has them: a declared type, options and a property. `Other` stands for another model. */
const FIELDS = [
  ['integer', "{ only: 'response' }", 'id!: number'],
  ['String', '{ min: 1, max: 200 }', 'name!: string'],
  ['String', '', 'slug!: string'],
  ['String', '{ optional: true }', 'summary?: string'],
  ['String', '{ nullable: true }', 'note!: string | null'],
  ['String', "{ groups: ['admin'], optional: true }", 'email?: string'],
  ['String', "{ name: 'external_ref' }", 'reference!: string'],
  ['Number', '{ min: 0 }', 'price!: number'],
  ['Number', '', 'weight!: number'],
  ['Number', '{ validate: (value) => value % 5 === 0 }', 'step!: number'],
  ['Boolean', '', 'isActive!: boolean'],
  ['Boolean', '{ default: false }', 'isHidden!: boolean'],
  ['Date', '', 'createdAt!: Date'],
  ['Date', '{ optional: true, nullable: true }', 'deletedAt?: Date | null'],
  ['BigInt', '', 'views!: bigint'],
  ['[String]', '{ max: 10 }', 'tags!: string[]'],
  ['enumOf(Status)', '', 'status!: Status'],
  ['recordOf(Number)', '', 'scores!: Record<string, number>'],
  ['() => Other', '{ optional: true }', 'parent?: Other'],
  ['[() => Other]', '', 'children!: Other[]'],
];

export const FIELD_COUNT = FIELDS.length;

/** One module for each model, by file name. No two classes have the same properties. */
export function modelFiles(count, isDecorated) {
  const files = { 'status.ts': "export enum Status { Open = 'open', Closed = 'closed' }\n" };
  for (let index = 0; index < count; index++) {
    const other = `Model${index >> 1}`;
    const fields = FIELDS.map(([type, options, property]) => {
      const decorator = isDecorated ? `@Field(${[type, options].filter(Boolean).join(', ')}) ` : '';
      return `  ${decorator}${property.replace(/^\w+/, `$&${index}`)};`.replaceAll('Other', other);
    });
    files[`Model${index}.ts`] = [
      ...(isDecorated ? ["import { enumOf, Field, integer, recordOf } from 'wireform';"] : []),
      ...(index ? [`import { ${other} } from './${other}.js';`] : []),
      "import { Status } from './status.js';",
      `export class Model${index} {`,
      ...fields,
      '}\n',
    ].join('\n');
  }
  return files;
}
