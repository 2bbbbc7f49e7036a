export { DataContract } from './data-contract.js';
export { InvalidValueError } from './invalid-value-error.js';
