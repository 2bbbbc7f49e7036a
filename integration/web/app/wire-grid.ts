import { Component, computed, inject, input } from '@angular/core';
import { Serializer } from 'wireform';
import { AnyEvent, type WebhookEvent } from '../../models/events.js';
import { linesOf } from './json-lines.js';

const FORMATS = [
  { format: 'github', title: 'github', traits: 'snake_case' },
  { format: null, title: 'default', traits: 'camelCase, ISO dates' },
  { format: 'legacy-api', title: 'legacy-api', traits: 'PascalCase, 0/1, epoch' },
];

const VIEWS = [
  { name: 'admin', groups: ['admin'] },
  { name: 'public', groups: [] },
];

/** One event, written in each format and view. */
@Component({ selector: 'app-wire-grid', templateUrl: './wire-grid.html' })
export class WireGrid {
  private readonly serializer = inject(Serializer);

  readonly event = input.required<WebhookEvent>();

  protected readonly panes = computed(() =>
    VIEWS.flatMap(({ name, groups }) =>
      FORMATS.map(({ format, title, traits }) => ({
        title,
        traits,
        view: name,
        lines: linesOf(this.write(format, groups), this.write(format, [])),
      })),
    ),
  );

  private write(format: string | null, groups: string[]): unknown {
    return this.serializer.mapper(AnyEvent, format, { groups }).serialize(this.event());
  }
}
