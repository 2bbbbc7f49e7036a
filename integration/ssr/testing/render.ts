// Prints the page for a URL. It runs in a process of its own, since Angular's server platform sets globals.
import { App, providers } from './app.js';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';

const bootstrap = (context) =>
  bootstrapApplication(App, { providers: [provideServerRendering(), providers()] }, context);
const document =
  '<!doctype html><html><head><meta charset="utf-8"><link rel="icon" href="data:,"></head><body><app-root></app-root></body></html>';

// Angular announces its development mode there.
console.log = () => {};
process.stdout.write(
  await renderApplication(bootstrap, { document, url: process.argv[2], allowedHosts: ['127.0.0.1'] }),
);
