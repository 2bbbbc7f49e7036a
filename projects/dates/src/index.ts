export { dateText, type DateTextOptions } from './date-text.js';
