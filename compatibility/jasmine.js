// Runs specs in a release's folder, and saves their outcomes: `node jasmine.js <glob>...`.
import Jasmine from 'jasmine';
import { saveOutcomes } from './outcomes.js';

const specs = [];
const faults = [];
const messagesOf = ({ failedExpectations }) => failedExpectations.map(({ message }) => message);
const jasmine = new Jasmine();

jasmine.exitOnCompletion = true;
await jasmine.loadConfigFile('jasmine.json');
jasmine.addMatchingSpecFiles(process.argv.slice(2));
jasmine.addReporter({
  specDone: (spec) =>
    void specs.push({ name: spec.fullName, passed: spec.status === 'passed', messages: messagesOf(spec) }),
  suiteDone: (suite) => void faults.push(...messagesOf(suite).map((message) => `${suite.fullName}: ${message}`)),
  jasmineDone: (run) => saveOutcomes(specs, [...faults, ...messagesOf(run)]),
});
await jasmine.execute();
