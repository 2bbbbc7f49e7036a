// The Karma configuration of the release in the working directory, with a reporter that saves the outcomes.
import { pathToFileURL } from 'node:url';
import { saveOutcomes } from './outcomes.js';

function OutcomesReporter() {
  const specs = [];
  const faults = [];
  this.onSpecComplete = (_browser, { suite, description, success, skipped, log }) => {
    specs.push({ name: [...suite, description].join(' '), passed: success && !skipped, messages: log });
  };
  this.onBrowserError = (_browser, error) => faults.push(error.message ?? String(error));
  this.onRunComplete = (_browsers, { disconnected }) => {
    if (disconnected) faults.push('The browser went away before the last spec.');
    saveOutcomes(specs, faults);
  };
}

export default async function configure(config) {
  const { default: configureAsReleased } = await import(pathToFileURL('projects/angular/karma.conf.js').href);
  configureAsReleased(config);
  config.set({
    plugins: [...config.plugins, { 'reporter:outcomes': ['type', OutcomesReporter] }],
    reporters: ['outcomes'],
  });
}
