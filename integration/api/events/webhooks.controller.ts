import { Controller, NotFoundException, Post } from '@nestjs/common';
import { ApiExcludeEndpoint } from '@nestjs/swagger';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { AnyEvent, EVENT_CLASSES, type WebhookEvent } from '../../models/events.js';
import { IssueCommentEvent, IssuesEvent, PullRequestEvent, PushEvent, ReleaseEvent } from '../../models/events.js';
import { EventStore } from './event-store.js';

/** GitHub may set the fields that only an admin may see. A real receiver would check GitHub's signature first. */
const fromGitHub = { format: 'github', groups: ['admin'] };

/** A route for each event, so that each body has its own schema in the OpenAPI document. */
@Controller('api/webhooks')
@Serialize(AnyEvent)
export class WebhooksController {
  constructor(private readonly store: EventStore) {}

  @Post('issues')
  issues(@Deserialize(IssuesEvent, fromGitHub) event: IssuesEvent): WebhookEvent {
    return this.store.add(event);
  }

  @Post('issue_comment')
  issueComment(@Deserialize(IssueCommentEvent, fromGitHub) event: IssueCommentEvent): WebhookEvent {
    return this.store.add(event);
  }

  @Post('pull_request')
  pullRequest(@Deserialize(PullRequestEvent, fromGitHub) event: PullRequestEvent): WebhookEvent {
    return this.store.add(event);
  }

  @Post('push')
  push(@Deserialize(PushEvent, fromGitHub) event: PushEvent): WebhookEvent {
    return this.store.add(event);
  }

  @Post('release')
  release(@Deserialize(ReleaseEvent, fromGitHub) event: ReleaseEvent): WebhookEvent {
    return this.store.add(event);
  }

  @Post(':event')
  @ApiExcludeEndpoint()
  other(): never {
    throw new NotFoundException(`Unknown event. Send one of: ${Object.keys(EVENT_CLASSES).join(', ')}.`);
  }
}
