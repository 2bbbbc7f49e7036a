// Infers the models of a workload from its rows, so that every contender maps every field of the real payloads.
// A type is { kind: 'string' | 'number' | 'boolean' | 'date' }, { kind: 'array', item } or { kind: 'model', model }.

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function propertyOf(key) {
  const signs = { '+1': 'plusOne', '-1': 'minusOne' };
  return signs[key] ?? key.replace(/(?<=.)_+(.)/g, (_, letter) => letter.toUpperCase());
}

let modelCount = 0;

/** The objects at each place are a model of their own, so a pull request's author and its reviewers are two classes. */
function collect(value, place, modelAt) {
  if (Array.isArray(value)) return value.forEach((item) => collect(item, place, modelAt));
  if (!isObject(value)) return;
  if (!modelAt.has(place)) modelAt.set(place, { name: `Model${modelCount++}`, keys: new Set(), samples: [] });
  const model = modelAt.get(place);
  model.samples.push(value);
  for (const key of Object.keys(value)) {
    model.keys.add(key);
    collect(value[key], `${model.name}.${key}`, modelAt);
  }
}

function typeOf(values, model) {
  if (model && !values.some(Array.isArray)) return { kind: 'model', model };
  if (values.some(Array.isArray)) return { kind: 'array', item: typeOf(values.flat(), model) };
  const kinds = new Set(values.map((value) => typeof value));
  if (kinds.size > 1) throw new Error(`A field holds ${[...kinds].join(' and ')}.`);
  if (values.length && values.every((value) => ISO_TIME.test(value))) return { kind: 'date' };
  return { kind: [...kinds][0] ?? 'string' };
}

/** The models, the rows' own first. Each has `fields` of { key, property, type, optional, nullable }. */
export function inferModels(rows) {
  const modelAt = new Map();
  collect(rows, '', modelAt);
  const models = [...modelAt.values()];
  for (const model of models) {
    model.fields = [...model.keys].map((key) => {
      const values = model.samples.map((sample) => sample[key]);
      const present = values.filter((value) => value !== undefined && value !== null);
      const type = typeOf(present, modelAt.get(`${model.name}.${key}`));
      return {
        key,
        property: propertyOf(key),
        type,
        optional: values.includes(undefined),
        nullable: values.includes(null),
      };
    });
  }
  return models;
}

/** Builds something for a model once, after those for the models that it holds. */
export function memoize(build) {
  const built = new Map();
  return (model) => built.get(model) ?? built.set(model, build(model)).get(model);
}

/** The fields that the view with groups hides. */
export const isPrivate = ({ key }) => /email|node_id|_url$/.test(key);

export const pascalCase = (property) => property.replace(/[a-z]/i, (letter) => letter.toUpperCase());
