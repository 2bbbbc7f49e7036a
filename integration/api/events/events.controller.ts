import { Controller, Get, Header, NotFoundException } from '@nestjs/common';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { AnyEvent, type WebhookEvent } from '../../models/events.js';
import { Key } from '../key.js';
import { EventStore } from './event-store.js';

@Controller('api')
@Serialize([AnyEvent])
export class EventsController {
  constructor(private readonly store: EventStore) {}

  @Get('events')
  list(): WebhookEvent[] {
    return this.store.all();
  }

  // A link cannot send `Accept`, so each download states its media type, and that chooses the encoding.
  @Get('events.csv')
  @Header('Content-Type', 'text/csv')
  asCsv(): WebhookEvent[] {
    return this.list();
  }

  @Get('events.ndjson')
  @Header('Content-Type', 'application/x-ndjson')
  asNdjson(): WebhookEvent[] {
    return this.list();
  }

  @Get('events/:id')
  @Serialize(AnyEvent)
  find(@Deserialize(Key, { from: 'params' }) { id }: Key): WebhookEvent {
    const event = this.store.find(id);
    if (!event) throw new NotFoundException(`There is no event ${id}.`);
    return event;
  }
}
