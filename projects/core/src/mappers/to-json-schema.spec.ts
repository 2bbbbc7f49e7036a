import { arrayMapperOf, createMapper, DateFormat, dateMapper, defineModel, enumOf, Field, generic } from 'wireform';
import { integer, InvalidArgumentError, mapOf, nullable, recordOf, Serializable, SerializerFactory } from 'wireform';
import { setOf, taggedUnion, toJsonSchema, tupleOf, typeParam, unionOf } from 'wireform';
import { z } from 'zod';
import { validatorOf } from '../../test/testing/validator.js';

const serializer = SerializerFactory({}, { formats: { legacy: { naming: 'PascalCase' } } });
const [string, number, unknown] = [{ type: 'string' }, { type: 'number' }, {}];

function schemaOf(type, { io = undefined, format = null, context = null, registry = serializer } = {}) {
  const { $schema, ...schema } = toJsonSchema(registry.mapper(type, format, context), { io });
  return schema;
}

const modelOf = (fields, options = {}) => defineModel(class Model {}, { fields, ...options });
const objectOf = (fields, options = {}) => schemaOf(modelOf(fields), options).$defs.Model;
const fieldOf = (field, options = {}) => objectOf({ field }, options).properties.field;
const accepts = (schema, data) => validatorOf(schema)(data) === '';

class User {
  @Field(integer, { only: 'response' }) id;
  @Field(String, { formats: { partner: { name: 'given' } } }) firstName;
  @Field(String, { groups: ['admin'] }) email;
  @Field(String, { only: 'request' }) password;
  @Field(String, { since: '2', default: 'en' }) locale;
}

describe('toJsonSchema', () => {
  it('describes what a mapper writes, as a document of draft 2020-12', () => {
    expect(toJsonSchema(serializer.mapper(User))).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $ref: '#/$defs/User',
      $defs: {
        User: {
          type: 'object',
          properties: { id: { type: 'integer' }, firstName: string, locale: string },
          required: ['id', 'firstName'],
          additionalProperties: false,
        },
      },
    });
  });

  it('refuses what is no mapper, and an unknown io', () => {
    expect(() => toJsonSchema(User)).toThrowError(InvalidArgumentError, /serializer\.mapper/);
    expect(() => schemaOf(User, { io: 'in' })).toThrowError(InvalidArgumentError, /'input' or 'output'/);
  });

  it('gives a schema that can be changed without changing the next', () => {
    const day = dateMapper(DateFormat.Date);
    schemaOf([day]).items.format = 'changed';
    schemaOf([String]).items.type = 'changed';
    expect(schemaOf(tupleOf(day, String)).prefixItems).toEqual([{ type: 'string', format: 'date' }, string]);
  });

  describe('for a type', () => {
    const TYPES = {
      Boolean: [Boolean, { type: 'boolean' }],
      BigInt: [BigInt, { type: 'string', pattern: '^-?\\d+$' }],
      Date: [Date, { type: 'string', format: 'date-time' }],
      URL: [URL, string],
      Uint8Array: [Uint8Array, { type: 'string', contentEncoding: 'base64' }],
      Object: [Object, unknown],
      nullable: [nullable(Number), { anyOf: [number, { type: 'null' }] }],
      setOf: [setOf(String), { type: 'array', items: string }],
      mapOf: [mapOf(integer, String), { type: 'object', additionalProperties: string }],
      recordOf: [recordOf(Number), { type: 'object', additionalProperties: number }],
      tupleOf: [tupleOf(String, Number), { type: 'array', prefixItems: [string, number], minItems: 2, maxItems: 2 }],
      enumOf: [enumOf(['on', 0]), { enum: ['on', 0] }],
      unionOf: [unionOf(String, Number), { anyOf: [string, number] }],
    };
    for (const [name, [type, schema]] of Object.entries(TYPES)) {
      it(`describes ${name}`, () => expect(schemaOf(type)).toEqual(schema));
    }

    it('allows what coerce reads, in the input only', () => {
      const type = tupleOf(Number, Boolean, enumOf([1, '2']), [String]);
      const context = { coerce: true };
      expect(accepts(schemaOf(type, { io: 'input', context }), ['20', 0, 2, 'one'])).toBeTrue();
      expect(schemaOf(type, { context })).toEqual(schemaOf(type));
    });
  });

  describe('for a format and a view', () => {
    const keysOf = (options) => Object.keys(schemaOf(User, options).$defs.User.properties);

    it('spells keys as the format does', () => {
      expect(keysOf({ format: 'legacy' })).toEqual(['Id', 'FirstName', 'Locale']);
      expect(keysOf({ format: 'partner' })).toEqual(['id', 'given', 'locale']);
    });

    it('names only the fields in the view', () => {
      expect(keysOf({ context: { groups: ['admin'], version: '1' } })).toEqual(['id', 'firstName', 'email']);
      expect(keysOf({ io: 'input', context: { request: true } })).toEqual(['firstName', 'password', 'locale']);
    });

    it('requires a field with a default only in the output', () => {
      const context = { version: '2' };
      expect(schemaOf(User, { context }).$defs.User.required).toContain('locale');
      expect(schemaOf(User, { context, io: 'input' }).$defs.User.required).not.toContain('locale');
    });

    it('closes the input only when unknown keys are errors', () => {
      const data = { id: 1, firstName: 'Ada', other: 1 };
      expect(accepts(schemaOf(User, { io: 'input' }), data)).toBeTrue();
      expect(accepts(schemaOf(User, { io: 'input', context: { unknownKeys: 'error' } }), data)).toBeFalse();
    });

    it('requires nothing of a partial body', () => {
      expect(toJsonSchema(serializer.mapper(User).partial(), { io: 'input' }).$defs.User).toEqual({
        type: 'object',
        properties: { firstName: string, password: string, locale: string },
      });
    });
  });

  describe('for a field', () => {
    const io = 'input';

    it('states the rules of reading, beside the type that they limit', () => {
      const field = { type: String, min: 2, max: 4, pattern: /^\d+$/, nullable: true };
      expect(fieldOf(field, { io }).anyOf[0]).toEqual({ ...string, minLength: 2, maxLength: 4, pattern: '^\\d+$' });
      expect(fieldOf({ type: Number, min: -0.5 }, { io })).toEqual({ ...number, minimum: -0.5 });
      expect(fieldOf({ type: [String], max: 3 }, { io }).maxItems).toBe(3);
      expect(fieldOf(field).anyOf[0]).toEqual(string);
      expect(fieldOf(field, { io, context: { validate: false } }).anyOf[0]).toEqual(string);
    });

    it('leaves out a rule that JSON Schema cannot state', () => {
      expect(fieldOf({ type: String, pattern: /^a$/i, min: 0.5, max: Infinity }, { io })).toEqual(string);
      expect(fieldOf({ type: Number, max: Infinity }, { io })).toEqual(number);
    });

    it('nests a path', () => {
      const schema = objectOf({ city: { type: String, name: ['address', 'city'] } });
      expect(accepts(schema, { address: { city: 'Oslo' } })).toBeTrue();
      expect(accepts(schema, { address: {} })).toBeFalse();
    });

    it('requires the name or an alias', () => {
      const schema = objectOf({ colour: { type: String, aliases: ['color'] } }, { io });
      const bodies = [{ colour: 'red' }, { color: 'red' }, { color: 1 }, {}];
      expect(bodies.map((body) => accepts(schema, body))).toEqual([true, true, false, false]);
    });

    it('knows nothing of the wire side of a hook', () => {
      const field = { type: Number, afterSerialize: String };
      expect(fieldOf(field)).toEqual(unknown);
      expect(fieldOf(field, { io })).toEqual(number);
      expect(fieldOf(field, { context: { skipHooks: true } })).toEqual(number);
      expect(fieldOf({ type: Number, beforeDeserialize: Number }, { io })).toEqual(unknown);
    });
  });

  describe('for several models', () => {
    it('refers to a recursive model', () => {
      class Folder {
        @Field([() => Folder]) folders;
      }
      const schema = schemaOf(Folder);
      expect(schema.$defs.Folder.properties.folders.items).toEqual({ $ref: '#/$defs/Folder' });
      expect(accepts(schema, { folders: [{ folders: [{}] }] })).toBeFalse();
    });

    it('defines a generic model once for each argument', () => {
      class Page {
        @Field([typeParam('T')]) items;
      }
      const pageOf = (T) => generic(Page, { T });
      const { $defs } = schemaOf(tupleOf(pageOf(User), pageOf([String]), pageOf(User)));
      expect(Object.keys($defs)).toEqual(['PageOfUser', 'User', 'PageOfStringList']);
      expect($defs.PageOfUser.properties.items.items).toEqual({ $ref: '#/$defs/User' });
    });

    it('keeps namesakes apart, under names that can stand in a reference', () => {
      const [first, second] = [String, Number].map((id) => modelOf({ id }, { name: 'shop/Item #1' }));
      const schema = schemaOf(tupleOf(first, second));
      expect(accepts(schema, [{ id: 'a' }, { id: 1 }])).toBeTrue();
      expect(accepts(schema, [{ id: 'a' }, { id: 'a' }])).toBeFalse();
    });

    it('ties each member of a tagged union to its tag', () => {
      @Serializable()
      class Guest {}
      const schema = schemaOf(taggedUnion('kind', { guest: Guest, user: User }), { format: 'legacy' });
      const bodies = [{ Kind: 'guest' }, { Kind: 'user', Id: 1, FirstName: 'Ada' }, { Kind: 'user' }, {}];
      expect(bodies.map((body) => accepts(schema, body))).toEqual([true, true, false, false]);
    });
  });

  describe('for a user’s own conversions', () => {
    const mapperWith = (schema) => createMapper({ serialize: (value) => value, deserialize: (data) => data, schema });
    const flags = { types: [Boolean], formats: ['legacy'], supportsSerialize: () => true, serialize: Number };
    const through = (entry) => ({ registry: SerializerFactory({ entry }), format: 'legacy' });

    it('takes the schema that a DataMapper states, and otherwise knows nothing', () => {
      expect(schemaOf(mapperWith(number))).toEqual(number);
      expect(schemaOf(mapperWith(undefined))).toEqual(unknown);
      expect(schemaOf(arrayMapperOf(mapperWith(undefined)))).toEqual({ type: 'array' });
    });

    it('takes the schema that a serializer states for the type, format and direction', () => {
      const schema = jasmine.createSpy().and.returnValue({ enum: [0, 1] });
      expect(schemaOf([Boolean], through({ ...flags, schema })).items).toEqual({ enum: [0, 1] });
      expect(schema).toHaveBeenCalledOnceWith('boolean', 'legacy', 'output');
    });

    it('knows nothing of a type that a silent serializer may claim, and all of the others', () => {
      expect(schemaOf(tupleOf(Boolean, String), through(flags)).prefixItems).toEqual([unknown, string]);
      expect(schemaOf(Boolean, { ...through(flags), format: null })).toEqual({ type: 'boolean' });
      expect(schemaOf(Boolean, { ...through(flags), io: 'input' })).toEqual({ type: 'boolean' });
      expect(schemaOf(User, through({ ...flags, types: undefined }))).toEqual(unknown);
    });

    it('describes a type as built in when a serializer says that it leaves it alone', () => {
      expect(schemaOf(String, through({ ...flags, types: undefined, schema: () => undefined }))).toEqual(string);
    });

    it('keeps the references in a stated document pointing at its own parts', () => {
      const Label = z.string().meta({ id: 'Label' });
      const Tree = z.object({ label: Label, branches: z.array(z.lazy(() => Tree)) });
      const tree = mapperWith(z.toJSONSchema(Tree));
      const schema = schemaOf(modelOf({ left: tree, right: tree }));
      const leaf = { label: 'a', branches: [] };

      expect(accepts(schema, { left: { label: 'b', branches: [leaf] }, right: leaf })).toBeTrue();
      expect(accepts(schema, { left: { label: 'b', branches: [{ ...leaf, label: 1 }] }, right: leaf })).toBeFalse();
      expect(JSON.stringify(schema)).not.toContain('$schema');
    });
  });
});

describe("a field's example", () => {
  class Login {
    @Field(String) name = 'ada';
    hash = 'secret';
  }
  function examplesOf(example) {
    const Note = defineModel(class Note {}, { fields: { value: { type: Object, example } } });
    return schemaOf(Note).$defs.Note.properties.value.examples;
  }

  it('is plain data, in which a date or a bigint becomes text', () => {
    expect(examplesOf({ at: [new Date(0)], id: 1n })).toEqual([{ at: ['1970-01-01T00:00:00.000Z'], id: '1' }]);
  });

  it('may hold no instance, which would show what it hides or lose its entries', () => {
    for (const example of [new Login(), { items: [new Login()] }, new Set([1])]) {
      expect(() => examplesOf(example)).toThrowError(InvalidArgumentError, /^Note\.value has .* in its example/);
    }
  });
});
