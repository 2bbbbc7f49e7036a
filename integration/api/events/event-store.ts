import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Serializer } from 'wireform';
import type { WebhookEvent } from '../../models/events.js';
import { sampleDeliveries } from './samples.js';

const CAPACITY = 1000;

/** Keeps the newest events in memory. It starts with GitHub's samples, and a sample that fails stops the start. */
@Injectable()
export class EventStore implements OnModuleInit {
  private readonly events: WebhookEvent[] = [];
  private lastId = 0;

  constructor(private readonly serializer: Serializer) {}

  onModuleInit(): void {
    for (const { type, body } of sampleDeliveries()) {
      this.add(this.serializer.deserialize(body, type, 'github', { groups: ['admin'], request: true }));
    }
  }

  add(event: WebhookEvent): WebhookEvent {
    event.id = ++this.lastId;
    if (this.events.push(event) > CAPACITY) this.events.shift();
    return event;
  }

  all(): WebhookEvent[] {
    return [...this.events];
  }

  find(id: number): WebhookEvent | undefined {
    return this.events.find((event) => event.id === id);
  }
}
