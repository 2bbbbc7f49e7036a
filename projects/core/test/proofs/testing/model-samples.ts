import { ADDRESS } from './blueprints.js';
import type { Sample } from './samples.js';
import { isWrapped, wirePath } from './views.js';
import { DEFAULT, DROPPED } from './world.js';

/** A property that no model declares. Only `expose: 'all'` lets it through. */
const UNDECLARED = 'spare';

/** Stands where nothing may be taken from. No random text is this long. */
export const MARKER = 'the-planted-marker';

export function define(target: object, key: string, value: unknown) {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Puts a value at a path in plain data, and returns that data. */
export function place(plain, [key, ...rest]: string[], value) {
  define(plain, key, rest.length ? place(Object.hasOwn(plain, key) ? plain[key] : {}, rest, value) : value);
  return plain;
}

/** The keys that a flattened field puts among its parent's. */
function flatKeys(value, format) {
  if (value !== MARKER) return value;
  return Object.fromEntries(ADDRESS.fields.map((field) => [wirePath(field, ADDRESS, format)[0], MARKER]));
}

/** An instance of a model. `sampleOf` gives each field's sample, or nothing for a field that is left unset. */
export function modelSample(model, Model, sampleOf: (field) => Sample | undefined): Sample {
  const fields = model.fields.map((field) => [field, sampleOf(field)]);
  const valueOf = (field, sample, lens, form) => {
    if (lens.marks?.(field)) return MARKER;
    if (sample && lens.shows(field)) {
      const value = sample[form](lens);
      return value === null && lens.omitsNull?.(field) ? undefined : value;
    }
    return field.default && lens.fills?.(field) ? DEFAULT : undefined;
  };

  return {
    value(lens, tag) {
      const instance = lens.instantiate?.(Model, tag) ?? new Model();
      for (const [field, sample] of fields) {
        const value = valueOf(field, sample, lens, 'value');
        if (value !== undefined) define(instance, field.property, value);
      }
      if (model.expose || !lens.party) instance[UNDECLARED] = 'undeclared';
      if (lens.marks && !model.expose) instance[UNDECLARED] = MARKER;
      if (model.derived && (lens.marks || !lens.party)) instance[DROPPED] = lens.marks ? MARKER : 'dropped';
      return instance;
    },

    wire(lens) {
      const plain = {};
      for (const [field, sample] of fields) {
        const isForged = lens.forges && !lens.shows(field);
        const value = isForged ? (sample?.wire(lens) ?? 'forged') : valueOf(field, sample, lens, 'wire');
        if (value === undefined) continue;
        if (field.flatten) {
          Object.assign(plain, flatKeys(value, lens.party.format));
          continue;
        }
        const paths = [wirePath(field, model, lens.party.format)];
        if (isForged || value === MARKER)
          paths.push([field.property], ...(field.aliases ?? []).map((alias) => [alias]));
        for (const path of paths) place(plain, path, isWrapped(field, lens.party) ? { inner: value } : value);
      }
      if (model.expose || lens.forges) plain[UNDECLARED] = 'undeclared';
      if (lens.marks && !model.expose) plain[UNDECLARED] = MARKER;
      if (model.derived && (lens.marks || lens.forges)) plain[DROPPED] = MARKER;
      return plain;
    },
  };
}
