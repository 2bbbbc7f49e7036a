export { xml } from './xml.js';
export type { XmlOptions } from './options.js';
