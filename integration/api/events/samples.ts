import { createRequire } from 'node:module';
import type { Class } from 'wireform';
import { EVENT_CLASSES, type WebhookEvent } from '../../models/events.js';

/** The real bodies that `@octokit/webhooks-examples` has of our events, each with the class that reads it. */
export function sampleDeliveries(): { type: Class<WebhookEvent>; body: unknown }[] {
  const all = createRequire(import.meta.url)('@octokit/webhooks-examples') as { name: string; examples: unknown[] }[];
  return Object.entries(EVENT_CLASSES).flatMap(([event, type]) =>
    all.find(({ name }) => name === event)!.examples.map((body) => ({ type, body })),
  );
}
