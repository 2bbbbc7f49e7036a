export { bareNumber } from './bare-number.js';
export { dotNetDate } from './dot-net-date.js';
export { listText } from './list-text.js';
export { booleanAs, enumAs } from './literals.js';
export { nullAs } from './null-as.js';
export { numberText } from './number-text.js';
export type { NumberTextOptions } from './number-pattern.js';
