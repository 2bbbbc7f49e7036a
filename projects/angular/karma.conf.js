import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import chromeLauncher from 'karma-chrome-launcher';
import jasmine from 'karma-jasmine';
import { browserFlags, findBrowser } from '../../scripts/browser.js';
import { root } from '../../scripts/run.js';
import { createBackEnd } from './src/testing/back-end.js';

const totalsFile = join(root, 'build/results/karma.json');

/** A run that breaks off counts as a failure, so it cannot pass for a short one. */
function TotalsReporter() {
  this.onRunComplete = (_browsers, { success, failed, error, disconnected }) => {
    mkdirSync(dirname(totalsFile), { recursive: true });
    const totals = { passed: success, failed: failed || Number(error || disconnected) };
    writeFileSync(totalsFile, `${JSON.stringify(totals)}\n`);
  };
}

export default function configure(config) {
  rmSync(totalsFile, { force: true });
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
