import { Field, integer } from 'wireform';

/** The `:id` of a path. */
export class Key {
  @Field(integer, { min: 1 }) id!: number;
}
