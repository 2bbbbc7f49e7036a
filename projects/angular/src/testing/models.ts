import { AbstractSerializer, Field, Serializable } from 'wireform';

@Serializable({ name: 'Book' })
export class Book {
  @Field(Number, { only: 'response' }) id!: number;
  @Field(String) title!: string;
  @Field(Boolean, { default: false, writeDefault: true }) onLoan!: boolean;
  @Field(BigInt, { optional: true }) barcode?: bigint;
  @Field(Number, { groups: ['staff'] }) cost?: number;
  @Field(String, { only: 'request', optional: true }) reason?: string;
  draftNote?: string;
}

export function bookOf(fields: Partial<Book> = {}): Book {
  return Object.assign(new Book(), { id: 1, title: 'Emma', onLoan: false }, fields);
}

export const BOOK_JSON = '{"id":1,"title":"Emma","onLoan":false}';

export const formats = { legacy: { naming: 'PascalCase', mediaType: 'application/vnd.legacy+json' } } as const;

export class FlagSerializer extends AbstractSerializer {
  readonly types = [Boolean];
  readonly formats = ['legacy'];
  override supportsSerialize = () => true;
  override serialize = (flag: unknown) => Number(flag);
  override supportsDeserialize = () => true;
  override deserialize = (digit: unknown) => digit === 1;
}
