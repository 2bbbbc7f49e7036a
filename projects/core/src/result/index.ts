export { curry, type Curried } from './curry.js';
export { None, Option, Some } from './option.js';
export { Err, Ok, Result } from './result.js';
