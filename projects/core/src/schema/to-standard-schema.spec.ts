import { defineModel, Field, InvalidArgumentError, SerializerFactory, toStandardSchema } from 'wireform';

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
