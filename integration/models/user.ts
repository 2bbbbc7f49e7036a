import { Field, integer, Serializable } from 'wireform';

const notBlank = { test: (text: string) => text.trim() !== '', code: 'blank', message: 'Enter a name.' };
const address = {
  test: (text: string) => /^[^\s@]+@[^\s@]+$/.test(text),
  code: 'email',
  message: 'Enter an e-mail address.',
};

/** A user, whom the legacy back end stores and the page edits. */
@Serializable({ name: 'User' })
export class User {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { max: 40, validate: notBlank }) displayName!: string;
  @Field(String, { max: 254, validate: address, groups: ['admin'] }) email?: string;
  @Field(Boolean) active!: boolean;
  @Field(Date, { only: 'response' }) joinedAt!: Date;
  /** The back end counts the changes to each user. The API sends the count as the ETag. */
  @Field(integer, { only: 'response' }) revision!: number;
}
