export type { RegistryOptions } from '../mapping.js';
export { Assemble, toAssemble } from './assemble.js';
export { toRow } from './row.js';
export { toBuffer, toStream } from './streams.js';
export { ArgumentTransformer, ResultTransformer } from './transformers.js';
export { toConvert, toNumber, toString, type ConvertOptions } from './values.js';
export type { MethodWrapper } from './wrap-method.js';
