import { Component, computed, linkedSignal } from '@angular/core';
import { mappedResource } from 'wireform/angular';
import { AnyEvent, PushEvent, type WebhookEvent } from '../../models/events.js';
import { WireGrid } from './wire-grid.js';

/** Lists the events, and shows the chosen one on every wire. */
@Component({ selector: 'app-event-explorer', imports: [WireGrid], templateUrl: './event-explorer.html' })
export class EventExplorer {
  protected readonly response = mappedResource(() => 'api/events', [AnyEvent]);
  protected readonly events = computed(() => (this.response.hasValue() ? [...this.response.value()].reverse() : []));

  /** The first choice is a push with commits, because its two views differ. */
  protected readonly chosen = linkedSignal<WebhookEvent | undefined>(
    () => this.events().find((event) => event instanceof PushEvent && event.commits.length) ?? this.events()[0],
  );
}
