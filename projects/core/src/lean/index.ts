export { read, write, type LeanOptions } from './calls.js';
export { formatTypes, keepUnknown, serializers, type Feature } from './features.js';
export type { LeanSettings } from './setup.js';
