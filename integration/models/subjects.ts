// What GitHub's events are about. Each class states its name, because the page's build minifies class names.
import { DateFormat, dateMapper, enumOf, Field, integer, Serializable, unionOf } from 'wireform';

/** GitHub sends a repository's dates as epoch seconds in a push, and as ISO text in every other event. */
const isoOrEpoch = { formats: { github: { type: unionOf(Date, dateMapper(DateFormat.UnixSeconds)) } } };

const State = enumOf(['open', 'closed']);

@Serializable({ name: 'Account' })
export class Account {
  @Field(String) login!: string;
  @Field(Boolean) siteAdmin!: boolean;
}

@Serializable({ name: 'Repository' })
export class Repository {
  @Field(String) fullName!: string;
  @Field(Boolean) private!: boolean;
  @Field(Date, isoOrEpoch) createdAt!: Date;
}

@Serializable({ name: 'Label' })
export class Label {
  @Field(String) name!: string;
}

@Serializable({ name: 'Issue' })
export class Issue {
  @Field(integer) number!: number;
  @Field(String) title!: string;
  // The bodies about pinning have neither of these two keys.
  @Field(State, { optional: true }) state?: 'open' | 'closed';
  @Field([Label], { default: () => [] }) labels!: Label[];
  @Field(Date, { nullable: true }) closedAt!: Date | null;
}

@Serializable({ name: 'Comment' })
export class Comment {
  @Field(String) body!: string;
  @Field(Date) createdAt!: Date;
}

@Serializable({ name: 'PullRequest' })
export class PullRequest {
  @Field(integer) number!: number;
  @Field(String) title!: string;
  @Field(State) state!: 'open' | 'closed';
  @Field(Boolean) draft!: boolean;
  @Field(Date, { nullable: true }) mergedAt!: Date | null;
}

@Serializable({ name: 'Author' })
export class Author {
  @Field(String, { groups: ['admin'], nullable: true }) email?: string | null;
  @Field(String) name!: string;
}

@Serializable({ name: 'Commit' })
export class Commit {
  @Field(String) message!: string;
  @Field(Date, { formats: { github: { name: 'timestamp' } } }) committedAt!: Date;
  @Field(Author) author!: Author;
}

@Serializable({ name: 'Release' })
export class Release {
  @Field(String) tagName!: string;
  @Field(String, { nullable: true }) name!: string | null;
  @Field(Boolean) prerelease!: boolean;
  @Field(Date, { nullable: true }) publishedAt!: Date | null;
}
