import type { Sample } from './samples.js';
import { isWrapped, wirePath } from './views.js';
import { DEFAULT } from './world.js';

/** A property that no model declares. Only `expose: 'all'` lets it through. */
const UNDECLARED = 'spare';

export function define(target: object, key: string, value: unknown) {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

function place(plain, [key, ...rest]: string[], value) {
  if (!rest.length) return define(plain, key, value);
  if (!Object.hasOwn(plain, key)) define(plain, key, {});
  place(plain[key], rest, value);
}

/** An instance of a model. `sampleOf` gives each field's sample, or nothing for a field that is left unset. */
export function modelSample(model, Model, sampleOf: (field) => Sample | undefined): Sample {
  const fields = model.fields.map((field) => [field, sampleOf(field)]);
  const valueOf = (field, sample, lens, form) => {
    if (sample && lens.shows(field)) return sample[form](lens);
    return field.default && lens.fills?.(field) ? DEFAULT : undefined;
  };

  return {
    value(lens) {
      const instance = new Model();
      for (const [field, sample] of fields) {
        const value = valueOf(field, sample, lens, 'value');
        if (value !== undefined) define(instance, field.property, value);
      }
      if (model.expose || !lens.party) instance[UNDECLARED] = 'undeclared';
      return instance;
    },

    wire(lens) {
      const plain = {};
      for (const [field, sample] of fields) {
        const isForged = lens.forges && !lens.shows(field);
        const value = isForged ? (sample?.wire(lens) ?? 'forged') : valueOf(field, sample, lens, 'wire');
        if (value === undefined) continue;
        const paths = [wirePath(field, model, lens.party.format)];
        if (isForged) paths.push([field.property], ...(field.aliases ?? []).map((alias) => [alias]));
        for (const path of paths) place(plain, path, isWrapped(field, lens.party) ? { inner: value } : value);
      }
      if (model.expose || lens.forges) plain[UNDECLARED] = 'undeclared';
      return plain;
    },
  };
}
