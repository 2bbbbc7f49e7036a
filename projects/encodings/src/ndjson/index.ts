export { ndjson, type NdjsonOptions } from './ndjson.js';
