import { Module, type DynamicModule, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { SerializerModule } from 'wireform/nestjs';
import { formats } from '../models/formats.js';
import { ROLE_HEADER, USER_HEADER, type Viewer } from '../models/viewer.js';
import { BrokenTextSerializer } from './events/broken-text-serializer.js';
import { EventStore } from './events/event-store.js';
import { EventsController } from './events/events.controller.js';
import { WebhooksController } from './events/webhooks.controller.js';
import { UsersModule } from './users/users.module.js';

/** This trusts the client, which only a demo may do. A real API takes the viewer from the user that a guard found. */
function viewerOf(execution: ExecutionContext): Viewer {
  const request = execution.switchToHttp().getRequest<Request>();
  const user = request.get(USER_HEADER);
  return { groups: request.get(ROLE_HEADER) === 'admin' ? ['admin'] : [], userId: user ? Number(user) : undefined };
}

@Module({
  imports: [
    SerializerModule.forRoot({
      strict: true,
      serializers: { BrokenTextSerializer },
      formats,
      encodings: [csv({ bom: true }), ndjson()],
      context: viewerOf,
    }),
  ],
  controllers: [EventsController, WebhooksController],
  providers: [EventStore],
})
export class AppModule {
  static with(legacyUrl: string): DynamicModule {
    return { module: AppModule, imports: [UsersModule.at(legacyUrl)] };
  }
}
