export { form, type FormOptions } from './form.js';
