export { csv } from './csv.js';
export type { CsvOptions } from './options.js';
