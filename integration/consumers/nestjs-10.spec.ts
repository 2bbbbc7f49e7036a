import { Application } from './testing/application.js';
import { tarball } from './testing/package.js';

const NESTJS_10 = ['common', 'core', 'platform-express', 'testing'].map((name) => `@nestjs/${name}@10.4.22`);

describe('the CommonJS application, on NestJS 10 and Express 4,', () => {
  let app: Application;
  beforeAll(() => void (app = new Application('nestjs-11', [tarball(), ...NESTJS_10])));

  it('compiles', () => {
    expect(app.report('-p', "JSON.stringify(require('@nestjs/core/package.json').version)")).toMatch(/^10\./);
    expect(() => app.tsc('-p', 'tsconfig.node10.json')).not.toThrow();
  });

  it('passes its Jest tests', () => {
    const transform = JSON.stringify({ '^.+\\.(t|j)s$': ['ts-jest', { tsconfig: 'tsconfig.node10.json' }] });
    const results = app.report('node_modules/jest/bin/jest.js', '--json', '--transform', transform);
    expect(results.numPassedTests).toBe(app.read('src/app.spec.ts').match(/^it\(/gm).length);
  });
});
