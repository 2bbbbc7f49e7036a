import { Field, trimmed } from 'wireform';
import type { User } from './user.js';

/** The query of `GET /api/users`. It checks the page's search form, writes the URL, and is read from it by the API. */
export class UserSearch {
  @Field(trimmed(String), { name: 'q', optional: true, max: 40 }) text?: string;
  @Field(Boolean, { optional: true }) active?: boolean;
  @Field(Date, { name: 'since', optional: true }) joinedSince?: Date;

  matches({ displayName, active, joinedAt }: User): boolean {
    return (
      displayName.toLowerCase().includes(this.text?.toLowerCase() ?? '') &&
      active === (this.active ?? active) &&
      joinedAt >= (this.joinedSince ?? joinedAt)
    );
  }
}
