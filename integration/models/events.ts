import { Field, integer, Serializable, taggedUnion } from 'wireform';
import { Account, Comment, Commit, Issue, PullRequest, Release, Repository } from './subjects.js';

/** What every GitHub event has. Only declared fields are kept of the hundreds that GitHub sends. */
export abstract class WebhookEvent {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { optional: true }) action?: string;
  @Field(Account) sender!: Account;
  @Field(Repository) repository!: Repository;

  /** It is not a field, so it never travels: only a real instance has it. */
  abstract get summary(): string;
}

@Serializable({ name: 'IssuesEvent' })
export class IssuesEvent extends WebhookEvent {
  @Field(Issue) issue!: Issue;

  get summary(): string {
    return `Issue #${this.issue.number}: ${this.issue.title}`;
  }
}

@Serializable({ name: 'IssueCommentEvent' })
export class IssueCommentEvent extends WebhookEvent {
  @Field(Issue) issue!: Issue;
  @Field(Comment) comment!: Comment;

  get summary(): string {
    return `Comment on #${this.issue.number}: ${this.comment.body}`;
  }
}

@Serializable({ name: 'PullRequestEvent' })
export class PullRequestEvent extends WebhookEvent {
  @Field(PullRequest) pullRequest!: PullRequest;

  get summary(): string {
    return `Pull request #${this.pullRequest.number}: ${this.pullRequest.title}`;
  }
}

@Serializable({ name: 'PushEvent' })
export class PushEvent extends WebhookEvent {
  @Field(String) ref!: string;
  @Field([Commit]) commits!: Commit[];

  get summary(): string {
    return `Push of ${this.commits.length} ${this.commits.length === 1 ? 'commit' : 'commits'} to ${this.ref}`;
  }
}

@Serializable({ name: 'ReleaseEvent' })
export class ReleaseEvent extends WebhookEvent {
  @Field(Release) release!: Release;

  get summary(): string {
    return `Release ${this.release.tagName}`;
  }
}

/** Each class under GitHub's name for its event. */
export const EVENT_CLASSES = {
  issues: IssuesEvent,
  issue_comment: IssueCommentEvent,
  pull_request: PullRequestEvent,
  release: ReleaseEvent,
  push: PushEvent,
};

/** Any of the events, told apart on the wire by `kind`. */
export const AnyEvent = taggedUnion('kind', EVENT_CLASSES);
