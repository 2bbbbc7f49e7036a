import { AbstractSerializer, defineModel, SerializerFactory } from 'wireform';
import { isPrivate } from '../shape.js';
import { loadHandWritten } from './hand-written.js';

const SCALARS = { string: String, number: Number, boolean: Boolean, date: Date };

class BooleanSerializer extends AbstractSerializer {
  types = [Boolean];
  formats = ['legacy-api'];

  supportsSerialize(data) {
    return typeof data === 'boolean';
  }

  serialize(data) {
    return data ? 1 : 0;
  }
}

async function declare(models, copy, optionsOf) {
  const classes = await loadHandWritten(models, copy);
  const typeOf = (type) =>
    type.kind === 'array' ? [typeOf(type.item)] : (SCALARS[type.kind] ?? classes[type.model.name]);
  for (const { name, fields } of models) {
    const definitions = fields.map((field) => {
      const { property, key, type, optional, nullable } = field;
      const formats = { 'legacy-api': { name: undefined } };
      return [property, { type: typeOf(type), name: key, optional, nullable, formats, ...optionsOf(field) }];
    });
    defineModel(classes[name], { fields: Object.fromEntries(definitions) });
  }
  return classes[models[0].name];
}

export async function wireform(models, { jit }) {
  const Model = await declare(models, `wireform-${jit}`, () => ({}));
  const serializer = SerializerFactory(
    { BooleanSerializer: new BooleanSerializer() },
    { jit, formats: { 'legacy-api': { naming: 'PascalCase' } } },
  );
  const calls = {
    read: (rows) => serializer.deserialize(rows, [Model]),
    write: (value) => serializer.serialize(value),
  };
  if (!jit) return calls;

  const Grouped = await declare(models, 'wireform-groups', (field) => isPrivate(field) && { groups: ['admin'] });
  return {
    ...calls,
    text: (value) => serializer.encode(value),
    legacy: (value) => serializer.serialize(value, 'legacy-api'),
    readForGroups: (data) => serializer.deserialize(data, [Grouped], null, { groups: ['admin'] }),
    groups: (value) => serializer.serialize(value, null, { groups: ['member'] }),
  };
}
