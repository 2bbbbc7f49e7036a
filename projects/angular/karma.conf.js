import chromeLauncher from 'karma-chrome-launcher';
import jasmine from 'karma-jasmine';
import { browserFlags, findBrowser } from '../../scripts/browser.js';
import { record } from '../../scripts/results.js';
import { createBackEnd } from './src/testing/back-end.js';

/** A run that breaks off counts as a failure, so it cannot pass for a short one. */
function TotalsReporter() {
  this.onRunComplete = (_browsers, { success, failed, error, disconnected }) => {
    record('karma', { passed: success, failed: failed || Number(error || disconnected) });
  };
}

export default function configure(config) {
  // Counts from an earlier run must not stand if this one never reports.
  record('karma', { passed: 0, failed: 0 });
  process.env.CHROME_BIN = findBrowser();
  config.set({
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    frameworks: ['jasmine'],
    plugins: [
      jasmine,
      chromeLauncher,
      { 'middleware:back-end': ['factory', createBackEnd], 'reporter:totals': ['type', TotalsReporter] },
    ],
    beforeMiddleware: ['back-end'],
    reporters: ['dots', 'totals'],
    client: { jasmine: { failSpecWithNoExpectations: true } },
    browsers: ['Headless'],
    // The launcher would otherwise take the fixed port 9222.
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: [...browserFlags, '--remote-debugging-port=0'] } },
    browserNoActivityTimeout: 120_000,
  });
}
