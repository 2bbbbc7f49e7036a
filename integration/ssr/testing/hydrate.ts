import { App, providers } from './app.js';
import { bootstrapApplication } from '@angular/platform-browser';

/** Hydrates the page, and gives the status that each resource had before the first render. */
export async function hydrate() {
  const application = await bootstrapApplication(App, { providers: providers() });
  await application.whenStable();
  const { firstStatuses, firstStatusOfUnmapped } = application.components[0].instance;
  return { firstStatuses, firstStatusOfUnmapped };
}
