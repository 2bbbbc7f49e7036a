import 'reflect-metadata';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Exclude, Type } from 'class-transformer';
import * as v from 'class-validator';

function Repeats(other: string) {
  const validate = (value: unknown, { object }: v.ValidationArguments) => value === object[other];
  return v.ValidateBy({
    name: 'repeats',
    validator: { validate, defaultMessage: () => `$property must repeat ${other}` },
  });
}

export class Address {
  @v.IsString() @v.MinLength(2) city: string;
}

export class Signup {
  @ApiProperty({ description: 'Where we write to.', example: 'ada@example.com' }) @v.IsEmail() emailAddress: string;
  @ApiPropertyOptional({ deprecated: true, format: 'int32' }) @v.IsOptional() @v.IsInt() @v.Min(18) age?: number;
  @Repeats('password') @Exclude({ toPlainOnly: true }) again: string;
  @v.Length(3, 9) @Exclude({ toPlainOnly: true }) password: string;
  @v.IsOptional() @v.ValidateNested() @Type(() => Address) address?: Address;
  role = 'user';
}

export const signup = { emailAddress: 'ada@example.com', password: 'abc', again: 'abc' };
