import { checked, enumOf, Field, integer } from 'wireform';

export class Line {
  @Field(String, { min: 1 }) sku!: string;
  @Field(checked(integer, { min: 1 })) quantity!: number;
}

/** An order as last version declared it. */
export class LastOrder {
  @Field(integer) id!: number;
  @Field(BigInt) cents!: bigint;
  @Field(Date) placedAt!: Date;
  @Field([Line]) lines!: Line[];
}

/** This version has added a currency, and two properties that must stay at home. */
export class Order extends LastOrder {
  @Field(enumOf(['EUR', 'USD']), { default: 'EUR' }) currency!: 'EUR' | 'USD';
  @Field(String, { groups: ['finance'], optional: true }) margin?: string;
  cardNumber?: string;
}

export const MODELS = { current: Order, last: LastOrder };
export type Version = keyof typeof MODELS;

/** The value of every hidden property. */
export const SECRET = 'must-not-travel';
