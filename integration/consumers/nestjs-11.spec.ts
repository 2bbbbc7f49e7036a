import { Application } from './testing/application.js';

describe('a CommonJS NestJS 11 application', () => {
  let app: Application;
  beforeAll(() => void (app = new Application('nestjs-11')));

  for (const config of ['tsconfig.json', 'tsconfig.node10.json']) {
    it(`compiles with ${config}`, () => {
      expect(() => app.tsc('-p', config)).not.toThrow();
    });

    it(`passes its Jest tests with ${config}`, () => {
      const transform = JSON.stringify({ '^.+\\.(t|j)s$': ['ts-jest', { tsconfig: config }] });
      const results = app.report('node_modules/jest/bin/jest.js', '--json', '--transform', transform);
      expect(results.numPassedTests).toBe(app.read('src/app.spec.ts').match(/^it\(/gm).length);
    });
  }
});
