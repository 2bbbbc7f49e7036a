import { Application } from './testing/application.js';

describe('an Angular application that is tested with jest-preset-angular', () => {
  it('passes its tests, with no setting for wireform', () => {
    const app = new Application('angular-jest');
    const results = app.report('node_modules/jest/bin/jest.js', '--json');
    expect(results.numPassedTests).toBe(app.read('src/app.spec.ts').match(/^it\(/gm).length);
  });
});
