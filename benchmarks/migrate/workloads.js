import { PartialType } from '@nestjs/mapped-types';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';

/** A class as TypeScript would compile it. Each property has its design type, and then its decorators. */
function dtoOf(properties) {
  class Dto {}
  for (const [name, [designType, ...decorators]] of Object.entries(properties)) {
    Reflect.defineMetadata('design:type', designType, Dto.prototype, name);
    for (const decorate of decorators) decorate(Dto.prototype, name);
  }
  return Dto;
}

const Signup = dtoOf({
  email: [String, Transform(({ value }) => value.toLowerCase()), v.IsEmail()],
  password: [String, v.IsString(), v.MinLength(8), v.MaxLength(64)],
  name: [String, v.IsString(), v.IsNotEmpty()],
  age: [Number, v.IsOptional(), v.IsInt(), v.Min(18)],
  company: [String, v.ValidateIf(({ plan }) => plan === 'team'), v.IsString()],
  plan: [String, v.IsIn(['free', 'team'])],
});

const Address = dtoOf({
  street: [String, v.IsString(), v.MaxLength(80)],
  city: [String, v.IsString()],
  postcode: [String, v.Matches(/^\d{5}$/)],
});

const Line = dtoOf({
  sku: [String, v.IsString(), v.Length(3, 20)],
  quantity: [Number, v.IsInt(), v.Min(1), v.Max(99)],
  price: [Number, v.IsNumber(), v.IsPositive()],
});

const Order = dtoOf({
  id: [String, v.IsUUID()],
  placedAt: [Date, Type(() => Date), v.IsDate()],
  isGift: [Boolean, v.IsBoolean()],
  tags: [Array, v.IsArray(), v.IsString({ each: true })],
  address: [Address, v.ValidateNested(), Type(() => Address)],
  lines: [Array, v.ArrayMinSize(1), v.ValidateNested({ each: true }), Type(() => Line)],
});

const address = { street: '1 Mill Lane', city: 'Springfield', postcode: '12345' };

export const WORKLOADS = {
  'A sign-up, with an email, a transform and a condition': {
    dto: Signup,
    body: { email: 'Ada@example.com', password: 'correct horse', name: 'Ada', age: 36, plan: 'team', company: 'Mill' },
  },
  'An order with 10 lines': {
    dto: Order,
    body: {
      id: '3f2b8c1e-5d4a-4b6f-9a7c-1e2d3c4b5a69',
      placedAt: '2024-01-31T12:00:00.000Z',
      isGift: false,
      tags: ['web', 'spring'],
      address,
      lines: Array.from({ length: 10 }, (_, index) => ({ sku: `SKU-${index}`, quantity: index + 1, price: 9.5 })),
    },
  },
  'One key of a PartialType': { dto: class extends PartialType(Address) {}, body: { city: address.city } },
};
