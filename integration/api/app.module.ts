import { Module, type DynamicModule, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { csv } from 'wireform/csv';
import { ndjson } from 'wireform/ndjson';
import { SerializerModule } from 'wireform/nestjs';
import { formats } from '../models/formats.js';
import { ROLE_HEADER } from '../models/viewer.js';
import { BrokenTextSerializer } from './events/broken-text-serializer.js';
import { EventStore } from './events/event-store.js';
import { EventsController } from './events/events.controller.js';
import { WebhooksController } from './events/webhooks.controller.js';
import { UsersModule } from './users/users.module.js';

/** This trusts the client, which only a demo may do. A real API takes the groups from the user that a guard found. */
function groupsOf(execution: ExecutionContext): string[] {
  return execution.switchToHttp().getRequest<Request>().get(ROLE_HEADER) === 'admin' ? ['admin'] : [];
}

@Module({
  imports: [
    SerializerModule.forRoot({
      strict: true,
      serializers: { BrokenTextSerializer },
      formats,
      encodings: [csv({ bom: true }), ndjson()],
      context: (execution) => ({ groups: groupsOf(execution) }),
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
