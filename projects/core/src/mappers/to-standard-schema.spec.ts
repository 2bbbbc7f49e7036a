import { Ajv } from 'ajv';
import { defineModel, Field, InvalidArgumentError, nullable, SerializerFactory } from 'wireform';
import { toJsonSchema, toStandardSchema, tupleOf } from 'wireform';
import { z } from 'zod';

class Order {
  @Field(Date) placedAt;
  @Field(Number, { groups: ['staff'] }) margin;
  @Field([() => Order], { optional: true }) parts;
}

const serializer = SerializerFactory({}, { formats: { legacy: { naming: 'snake_case' } } });
const standardOf = (...args) => toStandardSchema(serializer.mapper(Order, ...args))['~standard'];

describe('toStandardSchema', () => {
  it('names its version and vendor', () => {
    expect(standardOf()).toEqual(jasmine.objectContaining({ version: 1, vendor: 'wireform' }));
  });

  it('reads an instance in the mapper’s format and view', () => {
    const data = { placed_at: '1970-01-01', margin: 3 };
    const order = Object.assign(new Order(), { placedAt: new Date(0) });
    expect(standardOf('legacy').validate(data)).toEqual({ value: order });
    expect(standardOf('legacy', { groups: ['staff'] }).validate(data).value.margin).toBe(3);
  });

  it('returns issues with their paths instead of throwing', () => {
    expect(standardOf().validate({ placedAt: '1970-01-01', parts: [{}] })).toEqual({
      issues: [{ code: 'missing', path: ['parts', 0, 'placedAt'], message: 'This field is required.' }],
    });
  });

  it('reads a partial body through a partial mapper', () => {
    expect(toStandardSchema(serializer.mapper(Order).partial())['~standard'].validate({})).toEqual({ value: {} });
  });

  it('serves where a Standard Schema is taken', () => {
    const validate = toStandardSchema(serializer.mapper(Order));
    const Event = defineModel(class {}, { fields: { payload: { type: Object, validate } } });
    const { issues } = serializer.mapper(Event).salvage({ payload: {} });
    expect(issues.map(({ path }) => path)).toEqual([['payload', 'placedAt']]);
  });

  it('refuses what is no mapper', () => {
    expect(() => toStandardSchema(Order)).toThrowError(InvalidArgumentError, /serializer\.mapper/);
  });
});

describe('the jsonSchema of a Standard Schema', () => {
  class Place {
    @Field(tupleOf(Number, String)) point;
  }
  class Trip {
    @Field(Place) to;
    @Field(nullable(Number)) seats;
    @Field(nullable(Date)) at;
  }
  const schemaOf = (type, target, libraryOptions = {}) =>
    toStandardSchema(serializer.mapper(type))['~standard'].jsonSchema.input({ target, libraryOptions });
  const checkerOf = (schema) => new Ajv({ strict: false, validateFormats: false }).compile(schema);
  const trip = { to: { point: [1, 'N'] }, seats: null, at: null };

  it('is that of toJsonSchema in draft 2020-12, in each direction', () => {
    const mapper = serializer.mapper(Order, 'legacy');
    for (const io of ['input', 'output'] as const) {
      expect(standardOf('legacy').jsonSchema[io]({ target: 'draft-2020-12' })).toEqual(toJsonSchema(mapper, { io }));
    }
  });

  it('keeps the places of a tuple in draft 7', () => {
    const accepts = checkerOf(schemaOf(Trip, 'draft-07'));
    expect(accepts(trip)).toBeTrue();
    expect(accepts({ ...trip, to: { point: ['N', 1] } })).toBeFalse();
  });

  it('writes models in their places, and null as nullable, in OpenAPI 3.0', () => {
    const schema = schemaOf(Trip, 'openapi-3.0');
    expect(JSON.stringify(schema)).not.toContain('$');
    expect(schema.properties.seats).toEqual({ type: 'number', nullable: true });
    expect(checkerOf(schema)(trip)).toBeTrue();
    expect(checkerOf(schema)({ ...trip, at: {} })).toBeFalse();
  });

  it('gives each view of a recursive model a name of its own in OpenAPI 3.0', () => {
    const [open, staff] = [[], ['staff']].map((groups) =>
      standardOf(null, { groups }).jsonSchema.input({ target: 'openapi-3.0' }),
    );
    expect(Object.keys(open.$defs)).not.toEqual(Object.keys(staff.$defs));
    expect(checkerOf(open)({ placedAt: '1970-01-01', parts: [{ placedAt: '1970-01-01' }] })).toBeTrue();
    expect(checkerOf(open)({ placedAt: '1970-01-01', parts: [{}] })).toBeFalse();
  });

  it('keeps the names of models in OpenAPI 3.0 when asked', () => {
    expect(Object.keys(schemaOf(Trip, 'openapi-3.0', { keepNames: true }).$defs)).toEqual(['Trip', 'Place']);
  });

  it('translates a schema that another library has stated', () => {
    const tree = z.object({
      size: z.number().positive(),
      get children() {
        return z.array(tree);
      },
    });
    const schema = z.toJSONSchema(z.object({ tree }));
    const type = { serialize: (value) => value, deserialize: (data) => data, schema };
    const { $ref, $defs } = schemaOf(type, 'openapi-3.0', { keepNames: true });
    const definitionAt = (pointer) => $defs[pointer.replace('#/$defs/', '')];
    expect(definitionAt(definitionAt($ref).properties.tree.$ref).properties.size).toEqual({
      type: 'number',
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  it('refuses a target that it does not know', () => {
    expect(() => schemaOf(Trip, 'draft-04')).toThrowError(InvalidArgumentError, /'draft-07'/);
  });
});
