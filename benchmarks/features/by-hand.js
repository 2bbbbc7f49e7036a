// The checks that hand-written code makes. Each is small enough that V8 always inlines it.
export function fail() {
  throw new TypeError('Invalid value.');
}

export const string = (value) => (typeof value === 'string' ? value : fail());
export const number = (value) => (Number.isFinite(value) ? value : fail());
export const boolean = (value) => (typeof value === 'boolean' ? value : fail());
export const array = (value) => (Array.isArray(value) ? value : fail());
export const object = (value) => (typeof value === 'object' && value !== null ? value : fail());
export const validDate = (date) => (date instanceof Date && !Number.isNaN(date.getTime()) ? date : fail());

export function copyOfJson(value) {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value !== 'object') return number(value);
  if (Array.isArray(value)) return value.map(copyOfJson);
  const copy = {};
  for (const key of Object.keys(value)) copy[key === '__proto__' ? fail() : key] = copyOfJson(value[key]);
  return copy;
}
