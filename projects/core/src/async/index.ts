export { patchAsync, readAsync, writeAsync, type AsyncCallOptions } from './calls.js';
export { answer, asyncRule, lookup } from './questions.js';
export type { Answer, AsyncOptions, AsyncRule, Batch, BatchInfo, Lookup, Question } from './questions.js';
export { readRows, type Row } from './rows.js';
