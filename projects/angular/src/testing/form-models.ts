import { TestBed } from '@angular/core/testing';
import { checked, email, Field, integer, Serializable } from 'wireform';
import { formModel } from 'wireform/angular/forms';

export class Line {
  @Field(String, { name: 'item_no', min: 2 }) item!: string;
  @Field(integer, { max: 9 }) count!: number;
}

export class Address {
  @Field(String, { min: 1 }) city!: string;
  @Field(String, { optional: true, pattern: /^\d+$/ }) zip?: string;
}

@Serializable<Order>({
  validate: { test: ({ due, lines }) => !!due || !lines.length, path: 'due', code: 'undated', message: 'Set a date.' },
})
export class Order {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { name: ['head', 'text'], min: 3 }) title!: string;
  @Field(email, { aliases: ['mail'] }) contact!: string;
  @Field(Date, { name: 'due_date', nullable: true }) due!: Date | null;
  @Field(Address, { flatten: true }) address!: Address;
  @Field([Line]) lines!: Line[];
  @Field([checked(integer, { min: 1, message: 'Give a star.' })], { optional: true }) stars?: number[];
}

/** What a form of an order holds when all is well. */
export const ENTERED = {
  title: 'Ink',
  contact: 'desk@example.com',
  due: '2024-03-01',
  address: { city: 'Brest', zip: '' },
  lines: [{ item: 'A1', count: '2' }],
};

export const formModelOf: typeof formModel = (type, options) =>
  TestBed.runInInjectionContext(() => formModel(type, options));
