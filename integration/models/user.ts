import { Field, integer, Serializable } from 'wireform';
import { asyncRule } from 'wireform/async';
import type { Viewer } from './viewer.js';

const notBlank = { test: (text: string) => text.trim() !== '', code: 'blank', message: 'Enter a name.' };
const address = {
  test: (text: string) => /^[^\s@]+@[^\s@]+$/.test(text),
  code: 'email',
  message: 'Enter an e-mail address.',
};

/** Whether no user but the one with this id has the address. Only the API can tell, so the page leaves it to that. */
export const emailIsFree = asyncRule<{ id: number; email: string }>({
  code: 'taken',
  message: 'Another user has this address.',
});

/** A user, whom the legacy back end stores and the page edits. */
@Serializable<User>({
  name: 'User',
  validate: emailIsFree.by(({ id, email }: User) => (email ? { id, email } : undefined), { path: 'email' }),
  grants: { self: { row: (user) => user.id, viewer: (viewer: Viewer) => viewer.userId } },
})
export class User {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { max: 40, validate: notBlank }) displayName!: string;
  @Field(String, { max: 254, validate: address, groups: ['admin', 'self'] }) email?: string;
  @Field(Boolean) active!: boolean;
  @Field(Date, { only: 'response' }) joinedAt!: Date;
  /** The back end counts the changes to each user. The API sends the count as the ETag. */
  @Field(integer, { only: 'response' }) revision!: number;
}
